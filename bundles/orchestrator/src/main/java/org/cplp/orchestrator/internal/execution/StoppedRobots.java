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
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Network;
import org.cplp.orchestrator.internal.map.BlockedEdges;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.plans.PlanStep;
import org.cplp.orchestrator.internal.state.SiteState;

/** Works out which edges are unusable, because robots or devices have stopped. */
final class StoppedRobots {
  private StoppedRobots() {}

  static BlockedEdges blockedEdges(
      SiteState state,
      Itineraries itineraries,
      Map<String, Position> obstacles,
      Map<String, Set<Integer>> unusable) {
    Set<Integer> edges = new HashSet<>();
    List<String> causes = new ArrayList<>();
    for (int agent = 0; agent < itineraries.count(); agent++) {
      Itinerary itinerary = state.plans().of(agent).itinerary();
      if (itinerary.onFloor() && !itinerary.halt().isEmpty()) {
        causes.add(describe(state, agent, itinerary.origin()));
        edges.addAll(edgesHeldBy(agent, state, itineraries));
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

  /** By the clock, a robot that is held blocks the place where its plan ends. */
  static BlockedEdges aroundHeld(SiteState state) {
    Set<Integer> edges = new HashSet<>();
    List<String> causes = new ArrayList<>();
    for (int agent = 0; agent < state.plans().agentCount(); agent++) {
      AgentPlan plan = state.plans().of(agent);
      if (!plan.halt().isEmpty()) {
        causes.add(describe(state, agent, plan.end().vertex()));
        addConflicting(state.map().network(), plan.end().vertex(), edges);
      }
    }
    return new BlockedEdges(edges, causes);
  }

  private static String describe(SiteState state, int agent, int vertex) {
    return state.names().agent(agent)
        + " at "
        + state.names().vertex(vertex)
        + " ("
        + state.plans().of(agent).halt()
        + ")";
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

  /** The space that a robot has given to those behind it stays theirs, so that they can leave. */
  private static Set<Integer> edgesHeldBy(int agent, SiteState state, Itineraries itineraries) {
    Network network = state.map().network();
    AgentPlan plan = state.plans().of(agent);
    Set<Integer> edges = new HashSet<>();
    addConflicting(network, plan.endAfter(0).vertex(), edges);
    for (int i = 0; i < plan.bindingCount(); i++) {
      PlanStep step = plan.step(i);
      if (step.isMove()) {
        addConflicting(network, network.placeOf(step.edge()), edges);
      }
      if (i == 0 && itineraries.progress(agent).followed) {
        edges.removeIf(edge -> itineraries.headway().hasLeft(agent, step, edge));
      }
    }
    return edges;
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
