package org.cplp.orchestrator.internal.execution;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cplp.api.planning.Network;
import org.cplp.orchestrator.internal.map.ObstructedEdges;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.state.SiteState;

/** Works out which edges a robot that has stopped keeps others from. */
public final class StoppedRobots {
  private StoppedRobots() {}

  /** By the clock, a robot that is held blocks the place where its plan ends. */
  public static ObstructedEdges aroundHeld(SiteState state) {
    Set<Integer> edges = new HashSet<>();
    List<String> causes = new ArrayList<>();
    for (int agent = 0; agent < state.plans().agentCount(); agent++) {
      AgentPlan plan = state.plans().of(agent);
      if (!plan.halt().isEmpty()) {
        causes.add(describe(state, agent, plan.end().vertex()));
        addConflicting(state.map().network(), plan.end().vertex(), edges);
      }
    }
    return new ObstructedEdges(edges, causes);
  }

  public static String describe(SiteState state, int agent, int vertex) {
    return state.names().agent(agent)
        + " at "
        + state.names().vertex(vertex)
        + " ("
        + state.plans().of(agent).halt()
        + ")";
  }

  public static void addConflicting(Network network, int place, Set<Integer> edges) {
    for (int i = 0; i < network.conflicts().count(place); i++) {
      int edge = network.conflicts().other(place, i) - network.roadmap().vertexCount();
      if (edge >= 0) {
        edges.add(edge);
      }
    }
  }
}
