package org.cplp.simulation.internal.inspect;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Budget;

/**
 * Finds the vertices where a parked robot cuts the only route between other places. The robot
 * closes every edge it overlaps; the vertices around those must still all reach each other.
 */
final class Chokepoints {
  private final Lanes lanes;
  private final Roadmap roadmap;
  private final Fleet fleet;
  private final Budget budget;
  private final BitSet closed = new BitSet();
  private final int[] seenIn;
  private final int[] queue;
  private int search;

  Chokepoints(Lanes lanes, Fleet fleet, Budget budget) {
    this.lanes = lanes;
    this.fleet = fleet;
    this.budget = budget;
    roadmap = lanes.roadmap();
    seenIn = new int[roadmap.vertexCount()];
    queue = new int[roadmap.vertexCount()];
  }

  /** Returns those in the zone, as far as the budget reaches. */
  List<Integer> find(int zone) {
    return IntStream.range(0, roadmap.vertexCount())
        .filter(
            vertex ->
                roadmap.zone(vertex) == zone
                    && !roadmap.isBend(vertex)
                    && !budget.isSpent()
                    && cutsRoute(vertex))
        .boxed()
        .toList();
  }

  private boolean cutsRoute(int parked) {
    List<Integer> edges =
        lanes.near(
            roadmap.facilities().floor(parked),
            lanes.between(parked, parked),
            fleet.overlapDistance(),
            budget);
    Set<Integer> around =
        edges.stream()
            .flatMap(edge -> Stream.of(roadmap.source(edge), roadmap.target(edge)))
            .filter(
                vertex ->
                    roadmap.zone(vertex) == roadmap.zone(parked)
                        && (roadmap.distance(vertex, parked) >= fleet.overlapDistance()
                            || roadmap.facilities().floor(vertex)
                                != roadmap.facilities().floor(parked)))
            .collect(Collectors.toCollection(TreeSet::new));
    edges.forEach(closed::set);
    boolean cuts = around.size() > 1 && !(connects(around, true) && connects(around, false));
    edges.forEach(closed::clear);
    return cuts;
  }

  /** Searches from the first vertex, along or against the edges, until it has met the others. */
  private boolean connects(Set<Integer> vertices, boolean forward) {
    queue[0] = vertices.iterator().next();
    seenIn[queue[0]] = ++search;
    int missing = vertices.size() - 1;
    int head = 0;
    for (int tail = 1; head < tail && missing > 0; head++) {
      for (int edge : lanes.edgesAt(queue[head])) {
        int next = forward ? roadmap.target(edge) : roadmap.source(edge);
        if (!closed.get(edge) && seenIn[next] != search) {
          seenIn[next] = search;
          queue[tail++] = next;
          missing -= vertices.contains(next) ? 1 : 0;
        }
      }
    }
    budget.spend(head);
    return missing == 0;
  }
}
