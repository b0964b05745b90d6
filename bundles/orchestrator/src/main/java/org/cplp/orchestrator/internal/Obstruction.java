package org.cplp.orchestrator.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Network;

/**
 * The edges that stopped robots make unusable. Planners see them as closed, so that routes, travel
 * times and proofs all take them into account.
 *
 * @param causes each robot's name with why it stands there, for the reasons of blocked tasks
 */
record Obstruction(Set<Integer> edges, List<String> causes) {
  static final Obstruction NONE = new Obstruction(Set.of(), List.of());

  static Obstruction of(
      SiteState state, List<Itinerary> itineraries, Map<String, Position> obstacles) {
    Network network = state.groundwork().network();
    Set<Integer> edges = new HashSet<>();
    List<String> causes = new ArrayList<>();
    for (int agent = 0; agent < itineraries.size(); agent++) {
      Itinerary itinerary = itineraries.get(agent);
      if (itinerary.onFloor() && !itinerary.halt().isEmpty()) {
        causes.add(
            state.agentName(agent)
                + " at "
                + state.vertexName(itinerary.origin())
                + " ("
                + itinerary.halt()
                + ")");
        addConflicting(network, itinerary.origin(), edges);
        itinerary.base().stream()
            .filter(Step::isMove)
            .forEach(
                move ->
                    addConflicting(
                        network,
                        network.placeOf(
                            network.roadmap().edgeBetween(move.source(), move.target())),
                        edges));
      }
    }
    obstacles.keySet().stream()
        .sorted()
        .forEach(name -> causes.add('"' + name + "\" (it is outside its own space)"));
    edges.addAll(edgesNear(state, obstacles));
    return new Obstruction(edges, causes);
  }

  static Set<Integer> edgesNear(SiteState state, Map<String, Position> obstacles) {
    Roadmap roadmap = state.roadmap();
    double reach =
        state.groundwork().network().fleet().overlapDistance()
            + state.lineup().settings().clearance();
    return obstacles.values().stream()
        .flatMap(
            position ->
                IntStream.range(0, roadmap.edgeCount())
                    .filter(
                        edge ->
                            position.distanceTo(roadmap, roadmap.source(edge), roadmap.target(edge))
                                < reach)
                    .boxed())
        .collect(Collectors.toSet());
  }

  private static void addConflicting(Network network, int place, Set<Integer> edges) {
    for (int i = 0; i < network.conflicts().count(place); i++) {
      int edge = network.conflicts().other(place, i) - network.roadmap().vertexCount();
      if (edge >= 0) {
        edges.add(edge);
      }
    }
  }
}
