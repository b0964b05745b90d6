package org.cplp.simulation.internal.inspect;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Budget;

/** Finds lanes that robots cannot use side by side although the roadmap keeps them apart. */
final class CloseLanes {
  /** Lanes joined by a drive shorter than this many radii are parts of one corner or corridor. */
  private static final double SAME_CORNER = 4;

  private CloseLanes() {}

  /** Returns the ends of such lanes, as far as the budget reaches. */
  static List<Integer> find(Lanes lanes, Fleet fleet, Budget budget) {
    Roadmap roadmap = lanes.roadmap();
    Set<Integer> ends = new TreeSet<>();
    for (int edge = 0; edge < roadmap.edgeCount() && !budget.isSpent(); edge++) {
      int source = roadmap.source(edge);
      int target = roadmap.target(edge);
      if ((source < target || roadmap.reverseOf(edge) < 0) && !roadmap.isRide(edge)) {
        Set<Integer> joined =
            within(lanes, List.of(source, target), SAME_CORNER * fleet.radius(), budget);
        if (lanes
            .near(
                roadmap.facilities().floor(source),
                lanes.segment(edge),
                fleet.overlapDistance(),
                budget)
            .stream()
            .anyMatch(
                other ->
                    !joined.contains(roadmap.source(other))
                        && !joined.contains(roadmap.target(other)))) {
          ends.addAll(List.of(source, target));
        }
      }
    }
    return List.copyOf(ends);
  }

  private static Set<Integer> within(
      Lanes lanes, List<Integer> starts, double reach, Budget budget) {
    Set<Integer> reached = new HashSet<>();
    MinHeap open = new MinHeap();
    starts.forEach(start -> open.add(0, start));
    while (open.minKey() <= reach) {
      double distance = open.minKey();
      int vertex = open.poll();
      if (reached.add(vertex)) {
        budget.spend(lanes.edgesAt(vertex).size());
        lanes
            .edgesAt(vertex)
            .forEach(
                edge ->
                    open.add(
                        distance + lanes.segment(edge).getLength(), lanes.otherEnd(edge, vertex)));
      }
    }
    return reached;
  }
}
