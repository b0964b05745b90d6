package org.cplp.server.internal.map;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Roadmap;

/** Where each type of robot can drive on a map with some edges closed. */
final class Reachability {
  private final Roadmap site;
  private final Set<Integer> closed;
  private final Map<String, Roadmap> byType = new HashMap<>();
  private final Map<Origin, BitSet> reached = new HashMap<>();

  /** The same vertices can be reached from all those of a zone. */
  private record Origin(String type, int zone) {}

  Reachability(Roadmap site, Set<Integer> closed) {
    this.site = site;
    this.closed = closed;
  }

  /** Returns one robot of each type in each zone, which can stand for the others. */
  List<Agent> distinct(List<Agent> robots) {
    Set<Origin> seen = new HashSet<>();
    return robots.stream().filter(robot -> seen.add(origin(robot.type(), robot.start()))).toList();
  }

  /** Returns how many of these vertices the robot can visit in turn, from its start. */
  int visits(Agent robot, List<Integer> stops) {
    int at = robot.start();
    int count = 0;
    while (count < stops.size() && from(robot.type(), at).get(stops.get(count))) {
      at = stops.get(count++);
    }
    return count;
  }

  /** Returns the vertices that can be reached from this one. Do not change the set. */
  BitSet from(String type, int vertex) {
    return reached.computeIfAbsent(origin(type, vertex), key -> search(roadmapOf(type), vertex));
  }

  private Origin origin(String type, int vertex) {
    return new Origin(type, roadmapOf(type).zone(vertex));
  }

  private Roadmap roadmapOf(String type) {
    return byType.computeIfAbsent(type, name -> site.layered(List.of(name)).withClosed(closed));
  }

  private static BitSet search(Roadmap roadmap, int start) {
    BitSet found = new BitSet();
    found.set(start);
    Deque<Integer> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      int at = open.remove();
      for (int edge = roadmap.firstEdge(at); edge < roadmap.endEdge(at); edge++) {
        if (!roadmap.isClosed(edge) && !found.get(roadmap.target(edge))) {
          found.set(roadmap.target(edge));
          open.add(roadmap.target(edge));
        }
      }
    }
    return found;
  }
}
