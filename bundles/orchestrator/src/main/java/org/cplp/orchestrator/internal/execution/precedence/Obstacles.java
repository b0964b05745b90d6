package org.cplp.orchestrator.internal.execution.precedence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.internal.RobotGeometry;
import org.cplp.api.internal.RobotGeometry.Pose;
import org.cplp.api.internal.RobotGeometry.Sweep;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.planning.Network;
import org.cplp.orchestrator.internal.execution.StoppedRobots;
import org.cplp.orchestrator.internal.map.ObstructedEdges;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.plans.PlanStep;
import org.cplp.orchestrator.internal.state.SiteState;

/** What closes edges by precedence: halted robots, robots outside their space, failed devices. */
final class Obstacles {
  private final SiteState state;
  private final Itineraries itineraries;

  /** Where the robots stand that are outside their own space, by name. */
  private Map<String, Position> strays = Map.of();

  private Map<String, Set<Integer>> unusable = Map.of();

  Obstacles(SiteState state, Itineraries itineraries) {
    this.state = state;
    this.itineraries = itineraries;
  }

  /** Returns whether they now block other edges than before. */
  boolean setStrays(Map<String, Position> byName) {
    boolean differs = !edgesNear(byName).equals(edgesNear(strays));
    strays = Map.copyOf(byName);
    return differs;
  }

  /** Returns whether that is a change. */
  boolean setUnusable(Map<String, Set<Integer>> edgesByCause) {
    boolean differs = !edgesByCause.equals(unusable);
    unusable = edgesByCause;
    return differs;
  }

  boolean hasOtherStrayNear(int agent, int edge) {
    Map<String, Position> others = new HashMap<>(strays);
    others.remove(state.agents().get(agent).name());
    return edgesNear(others).contains(edge);
  }

  ObstructedEdges obstructedEdges() {
    Set<Integer> edges = new HashSet<>();
    List<String> causes = new ArrayList<>();
    for (int agent = 0; agent < itineraries.count(); agent++) {
      Itinerary itinerary = state.plans().of(agent).itinerary();
      if (itinerary.onFloor() && !itinerary.halt().isEmpty()) {
        causes.add(StoppedRobots.describe(state, agent, itinerary.origin()));
        edges.addAll(edgesHeldBy(agent));
      }
    }
    strays.keySet().stream()
        .sorted()
        .forEach(name -> causes.add('"' + name + "\" (it is outside its own space)"));
    edges.addAll(edgesNear(strays));
    unusable.forEach(
        (cause, own) -> {
          causes.add(cause);
          edges.addAll(state.map().layers().copiesOf(own));
        });
    return new ObstructedEdges(edges, causes);
  }

  /** A stray may not have joined the site, so its type is not known. */
  private Set<Integer> edgesNear(Map<String, Position> byName) {
    Roadmap roadmap = state.roadmap();
    RobotGeometry geometry = itineraries.geometry();
    RobotType any =
        geometry.covering(
            roadmap.layers().stream().map(state.map().network().fleet()::type).toList());
    Set<Integer> edges = new HashSet<>();
    for (Position position : byName.values()) {
      Pose stray = new Pose(any, position);
      for (int edge = 0; edge < roadmap.edgeCount(); edge++) {
        if (!geometry.keepsClearance(
            new Sweep(any, roadmap.source(edge), roadmap.target(edge)), stray)) {
          edges.add(edge);
        }
      }
    }
    return edges;
  }

  /** The space that a robot has given to those behind it stays theirs, so that they can leave. */
  private Set<Integer> edgesHeldBy(int agent) {
    Network network = state.map().network();
    AgentPlan plan = state.plans().of(agent);
    Set<Integer> edges = new HashSet<>();
    StoppedRobots.addConflicting(network, plan.endAfter(0).vertex(), edges);
    for (int i = 0; i < plan.bindingCount(); i++) {
      PlanStep step = plan.step(i);
      if (step.isMove()) {
        StoppedRobots.addConflicting(network, network.placeOf(step.edge()), edges);
      }
      if (i == 0 && itineraries.progress(agent).followed) {
        edges.removeIf(edge -> itineraries.earlyRelease().hasLeft(agent, step, edge));
      }
    }
    return edges;
  }
}
