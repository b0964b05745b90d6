package org.cplp.server.internal.map;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.model.Roadmap;
import org.locationtech.jts.geom.LineSegment;

/**
 * The edges that are closed on the next map. A closure stands for something on the floor, so it
 * passes to whatever takes the place of its lane.
 */
final class CarriedClosures {
  /** Metres by which a new lane may be off an old one, and still run along it. */
  private static final double TOLERANCE = 0.05;

  private static final double ROUNDING = 1e-3;

  private final MapDifference back;
  private final Roadmap old;
  private final Roadmap now;
  private final Set<Integer> edges = new TreeSet<>();
  private final List<String> changes = new ArrayList<>();

  /** By old vertex that is gone, those that a lane joined it to in either direction. */
  private final Map<Integer, List<Integer>> neighbours = new HashMap<>();

  CarriedClosures(MapDifference difference, Set<Integer> closed) {
    back = difference.reversed();
    old = difference.before().roadmap();
    now = difference.after().roadmap();
    if (closed.isEmpty()) {
      return;
    }
    for (int edge = 0; edge < old.edgeCount(); edge++) {
      addNeighbour(old.source(edge), old.target(edge));
      addNeighbour(old.target(edge), old.source(edge));
    }
    int[] added = IntStream.range(0, now.edgeCount()).filter(this::isNew).toArray();
    for (int edge : closed) {
      Set<Integer> heirs = new TreeSet<>();
      IntStream.of(added).filter(other -> overlap(edge, other) > ROUNDING).forEach(heirs::add);
      int same = difference.edgeAfter(edge);
      if (same >= 0) {
        edges.add(same);
      } else if (heirs.stream().mapToDouble(heir -> overlap(edge, heir)).sum()
          <= old.length(edge) - TOLERANCE) {
        heirs.addAll(replacing(edge));
      }
      if (old.reverseOf(edge) < 0) {
        // A one-way lane was closed whole.
        Stream.concat(heirs.stream(), Stream.of(same).filter(own -> own >= 0))
            .map(now::reverseOf)
            .filter(other -> other >= 0 && isNew(other))
            .toList()
            .forEach(heirs::add);
      }
      edges.addAll(heirs);
      describe(edge, same >= 0, heirs);
    }
  }

  Set<Integer> edges() {
    return edges;
  }

  /** Returns a sentence for each closure that ends, or passes to another lane. */
  List<String> changes() {
    return changes;
  }

  private void describe(int edge, boolean isKept, Set<Integer> heirs) {
    String lane = MapDifference.lane(old, edge);
    if (!heirs.isEmpty()) {
      changes.add(
          lane
              + " stays closed, and so closes "
              + heirs.stream()
                  .map(heir -> MapDifference.lane(now, heir))
                  .collect(Collectors.joining(" and ")));
    } else if (!isKept) {
      changes.add("the closure of " + lane + " ends, since that lane is gone");
    }
  }

  private void addNeighbour(int vertex, int other) {
    if (now.vertexNamed(old.name(vertex)) < 0) {
      neighbours.computeIfAbsent(vertex, gone -> new ArrayList<>()).add(other);
    }
  }

  private boolean isNew(int edge) {
    return back.edgeAfter(edge) < 0;
  }

  /** Returns the metres of the old edge that the new one covers, in the same direction. */
  private double overlap(int edge, int other) {
    int source = old.source(edge);
    double length = old.length(edge);
    String floor = old.facilities().floorName(source);
    if (length == 0 || !floor.equals(now.facilities().floorName(now.source(other)))) {
      return 0;
    }
    LineSegment lane = line(old, edge);
    LineSegment heir = line(now, other);
    if (Math.max(lane.distancePerpendicular(heir.p0), lane.distancePerpendicular(heir.p1))
        > TOLERANCE) {
      return 0;
    }
    return length * Math.max(0, lane.segmentFraction(heir.p1) - lane.segmentFraction(heir.p0));
  }

  private static LineSegment line(Roadmap roadmap, int edge) {
    int source = roadmap.source(edge);
    int target = roadmap.target(edge);
    return new LineSegment(
        roadmap.x(source), roadmap.y(source), roadmap.x(target), roadmap.y(target));
  }

  /** Returns the new edges of a lane that is split, or that is joined with its neighbours. */
  private List<Integer> replacing(int edge) {
    int start = nearestKept(old.source(edge), old.target(edge));
    int end = nearestKept(old.target(edge), old.source(edge));
    return start < 0 || end < 0 || start == end ? List.of() : wayThroughNewVertices(start, end);
  }

  /**
   * Follows the old lane on from the vertex, away from the other, through vertices that are gone.
   * Returns the first that is kept, on the new map; -1 if the lane ends before.
   */
  private int nearestKept(int vertex, int other) {
    Set<Integer> seen = new HashSet<>(Set.of(vertex, other));
    Deque<Integer> open = new ArrayDeque<>(List.of(vertex));
    while (!open.isEmpty()) {
      int at = open.remove();
      int kept = now.vertexNamed(old.name(at));
      if (kept >= 0) {
        return kept;
      }
      neighbours.getOrDefault(at, List.of()).stream().filter(seen::add).forEach(open::add);
    }
    return -1;
  }

  /** Returns the fewest new edges that lead from start to end, and pass no old vertex. */
  private List<Integer> wayThroughNewVertices(int start, int end) {
    Map<Integer, Integer> arrivals = new HashMap<>(Map.of(start, -1));
    Deque<Integer> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty() && !arrivals.containsKey(end)) {
      int at = open.remove();
      for (int edge = now.firstEdge(at); edge < now.endEdge(at); edge++) {
        int next = now.target(edge);
        if (isNew(edge)
            && arrivals.putIfAbsent(next, edge) == null
            && old.vertexNamed(now.name(next)) < 0) {
          open.add(next);
        }
      }
    }
    return Stream.iterate(
            arrivals.getOrDefault(end, -1),
            edge -> edge >= 0,
            edge -> arrivals.getOrDefault(now.source(edge), -1))
        .toList();
  }
}
