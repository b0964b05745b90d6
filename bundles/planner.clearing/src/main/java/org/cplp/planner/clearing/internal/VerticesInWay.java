package org.cplp.planner.clearing.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.Traffic;

/** The vertices where a resting agent would be in the way of some routes, at whatever time. */
final class VerticesInWay {
  static final VerticesInWay EMPTY = new VerticesInWay(Set.of());

  private final Set<Integer> vertices;

  private VerticesInWay(Set<Integer> vertices) {
    this.vertices = vertices;
  }

  VerticesInWay plus(Network network, Route route) {
    Set<Integer> wider = new HashSet<>(vertices);
    Conflicts conflicts = network.conflicts();
    int vertexCount = network.roadmap().vertexCount();
    for (int use = 0; use < route.useCount(); use++) {
      int place = route.place(use);
      for (int i = 0; i < conflicts.count(place) && conflicts.other(place, i) < vertexCount; i++) {
        wider.add(conflicts.other(place, i));
      }
    }
    return new VerticesInWay(wider);
  }

  boolean covers(int vertex) {
    return vertices.contains(vertex);
  }

  int size() {
    return vertices.size();
  }

  /** Returns the other agents whose plans end in the route's way, in the route's order. */
  static List<Integer> agentsOn(Traffic traffic, Route route) {
    Set<Integer> agents = new LinkedHashSet<>();
    Reservations rests = traffic.rests();
    for (int use = 0; use < route.useCount(); use++) {
      for (int i = 0; i < rests.count(route.place(use)); i++) {
        agents.add(rests.agent(route.place(use), i));
      }
    }
    agents.remove(route.agent());
    return new ArrayList<>(agents);
  }
}
