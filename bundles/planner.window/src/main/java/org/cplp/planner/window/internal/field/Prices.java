package org.cplp.planner.window.internal.field;

import static org.cplp.planner.window.internal.tuning.Tuning.LEAST_EDGE_COST;
import static org.cplp.planner.window.internal.tuning.Tuning.MOST_FOR_A_STOP;
import static org.cplp.planner.window.internal.tuning.Tuning.WAIT_SURCHARGE;

import java.util.Map;
import java.util.Set;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;

/** What edges and waits cost at one time. */
public final class Prices {

  final float bucketWidth;
  public final float[] edgeCosts;

  /** The part of each that is due to traffic, and not to the roadmap or to a long stop. */
  final float[] surcharges;

  /** The edges' costs in the order of {@link GuideGraph#edges}, with the turns. */
  final float[] incomingCosts;

  /**
   * What a second of waiting costs at each vertex. It rises with the edges there. Otherwise a robot
   * would always rather block a busy place than take one dear step out of the way.
   */
  public final float[] waitRates;

  /** The vertices that long stops took up when these prices were set. */
  public final Set<Integer> taken;

  /**
   * @param stops by vertex, the seconds for which a long stop will still take it up
   */
  public Prices(
      Network network,
      GuideGraph graph,
      double[] costs,
      double moveSeconds,
      Map<Integer, Double> stops) {
    taken = Set.copyOf(stops.keySet());
    Roadmap roadmap = network.roadmap();
    bucketWidth = (float) moveSeconds;
    edgeCosts = new float[costs.length];
    surcharges = new float[costs.length];
    waitRates = new float[roadmap.vertexCount()];
    for (int vertex = 0; vertex < waitRates.length; vertex++) {
      double cost = 0;
      double seconds = 0;
      for (int edge = roadmap.firstEdge(vertex); edge < roadmap.endEdge(vertex); edge++) {
        edgeCosts[edge] = (float) Math.max(LEAST_EDGE_COST * moveSeconds, costs[edge]);
        surcharges[edge] =
            (float)
                Math.max(
                    0,
                    costs[edge]
                        - Math.max(
                            LEAST_EDGE_COST * moveSeconds,
                            network.duration(edge) * roadmap.costFactor(edge)));
        if (!roadmap.isClosed(edge)) {
          cost += edgeCosts[edge];
          seconds += Math.max(LEAST_EDGE_COST * moveSeconds, network.duration(edge));
        }
      }
      waitRates[vertex] = (float) (seconds > 0 ? 1 + WAIT_SURCHARGE * (cost / seconds - 1) : 1);
    }
    stops.forEach(
        (vertex, seconds) -> {
          Conflicts conflicts = network.conflicts();
          for (int i = 0; i < conflicts.count(vertex); i++) {
            int edge = conflicts.other(vertex, i) - roadmap.vertexCount();
            if (edge >= 0 && roadmap.source(edge) != vertex) {
              edgeCosts[edge] += (float) Math.min(seconds, MOST_FOR_A_STOP * moveSeconds);
            }
          }
        });
    incomingCosts = new float[graph.edges.length];
    for (int slot = 0; slot < incomingCosts.length; slot++) {
      incomingCosts[slot] =
          edgeCosts[graph.edges[slot]]
              + graph.turns[slot] * waitRates[roadmap.source(graph.edges[slot])];
    }
  }
}
