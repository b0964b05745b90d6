package org.cplp.orchestrator.internal.execution;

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
import org.cplp.orchestrator.internal.map.BlockedEdges;
import org.cplp.orchestrator.internal.state.SiteState;

/** Works out which edges are unusable, because robots or devices have stopped. */
final class StoppedRobots {
  private StoppedRobots() {}

  static BlockedEdges blockedEdges(
      SiteState state,
      List<Itinerary> itineraries,
      Map<String, Position> obstacles,
      Map<String, Set<Integer>> unusable) {
    Network network = state.map().network();
    Set<Integer> edges = new HashSet<>();
    List<String> causes = new ArrayList<>();
    for (int agent = 0; agent < itineraries.size(); agent++) {
      Itinerary itinerary = itineraries.get(agent);
      if (itinerary.onFloor() && !itinerary.halt().isEmpty()) {
        causes.add(
            state.names().agent(agent)
                + " at "
                + state.names().vertex(itinerary.origin())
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
    unusable.forEach(
        (cause, own) -> {
          causes.add(cause);
          edges.addAll(state.map().layers().copiesOf(own));
        });
    return new BlockedEdges(edges, causes);
  }

  static Set<Integer> edgesNear(SiteState state, Map<String, Position> obstacles) {
    Roadmap roadmap = state.roadmap();
    double reach =
        state.map().network().fleet().overlapDistance() + state.services().settings().clearance();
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
