package org.cplp.planner.window.internal.region;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Network;
import org.cplp.planner.window.internal.agent.WindowAgent;
import org.cplp.planner.window.internal.search.Region;
import org.cplp.planner.window.internal.table.Headways;

/** A straight cut through the floor. Plans on its two sides touch no common row of the table. */
public final class FloorCut {
  private static final int NEITHER = -1;

  private final Roadmap roadmap;
  private final int[] sideOfVertex;
  private final boolean[][] edges;

  /**
   * @param share how many of the vertices lie before the cut
   */
  public FloorCut(Network network, Headways headways, double angle, double share) {
    roadmap = network.roadmap();
    int vertices = roadmap.vertexCount();
    double[] along =
        IntStream.range(0, vertices)
            .mapToDouble(
                vertex ->
                    roadmap.x(vertex) * StrictMath.cos(angle)
                        + roadmap.y(vertex) * StrictMath.sin(angle))
            .toArray();
    double border =
        Arrays.stream(along).sorted().skip((long) (share * vertices)).findFirst().orElse(0);
    IntUnaryOperator rowSide =
        place ->
            along[place < vertices ? place : roadmap.source(place - vertices)] < border ? 0 : 1;
    IntUnaryOperator side =
        place ->
            IntStream.range(headways.first(place), headways.end(place))
                    .allMatch(
                        slot ->
                            rowSide.applyAsInt(headways.other(slot)) == rowSide.applyAsInt(place))
                ? rowSide.applyAsInt(place)
                : NEITHER;
    sideOfVertex = IntStream.range(0, vertices).map(side).toArray();
    edges = new boolean[2][roadmap.edgeCount()];
    for (int edge = 0; edge < roadmap.edgeCount(); edge++) {
      int own = side.applyAsInt(vertices + edge);
      if (own != NEITHER && own == sideOfVertex[roadmap.target(edge)] && !roadmap.isClosed(edge)) {
        edges[own][edge] = true;
      }
    }
  }

  /** Confines the region to one side, and to the agents whose tails lie wholly there. */
  public void confine(Region region, int side, List<WindowAgent> agents) {
    boolean[] members = new boolean[agents.size()];
    for (WindowAgent agent : agents) {
      boolean inside = agent.inService && sideOfVertex[agent.origin] == side;
      for (int edge : agent.tail.edges()) {
        inside &= edges[side][edge];
      }
      members[agent.number] = inside;
    }
    region.confine(edges[side], members);
  }
}
