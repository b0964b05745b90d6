package org.cplp.orchestrator.internal.dispatch;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import org.cplp.api.planning.Arrivals;
import org.cplp.orchestrator.internal.map.QuotedNames;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.services.SelectedServices;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.cplp.orchestrator.internal.tasks.TaskTable;

/**
 * What the phases of a call work on. All of it is derived from the committed plans and the task
 * table, and is built anew when a call is discarded.
 */
public record Workspace(SiteState state, DraftPlans draft, FreeAgents freeAgents) {
  /** Up to this many agents, asking about each is quicker than searching for them. */
  private static final int FEW = 32;

  TaskTable tasks() {
    return state.tasks();
  }

  SelectedServices services() {
    return state.services();
  }

  List<String> stoppedRobots() {
    return state.map().stoppedRobots();
  }

  /** Returns the agents that could serve the task, earliest arrival first. */
  Arrivals arrivals(TaskEntry entry) {
    return new ArrivalOrder(draft, entry, agent -> mayTake(agent, entry), draft.agentCount());
  }

  /** Like {@link #arrivals}, but without the agents that are on their way to other tasks. */
  Arrivals offeredArrivals(TaskEntry entry) {
    return new ArrivalOrder(
        draft,
        entry,
        agent -> !freeAgents.isUnderWay(agent) && mayTake(agent, entry),
        draft.agentCount() - freeAgents.underWayCount());
  }

  Arrivals freeArrivals(TaskEntry entry) {
    if (entry.boundAgent() < 0 && freeAgents.availableCount() <= FEW) {
      return new ArrivalsOfFew(draft, entry, freeAgents.available());
    }
    return new ArrivalOrder(
        draft,
        entry,
        agent -> freeAgents.isFree(agent) && mayTake(agent, entry),
        freeAgents.availableCount());
  }

  /** Returns whether the agent is allowed the task and, on an empty roadmap, could do it. */
  boolean canServe(int agent, TaskEntry entry) {
    return mayTake(agent, entry) && hasRoute(draft.endVertex(agent), entry.nextVertex());
  }

  /** Returns the first stop left that the next cannot be reached from, or -1. */
  int brokenLeg(TaskEntry entry) {
    for (int i = entry.state().stopTimes().size(); i + 1 < entry.stops().size(); i++) {
      if (!hasRoute(entry.stops().get(i).vertex(), entry.stops().get(i + 1).vertex())) {
        return i;
      }
    }
    return -1;
  }

  QuotedNames names() {
    return state.names();
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean mayTake(int agent, TaskEntry entry) {
    TaskEntry carried = tasks().carriedBy(agent);
    return !draft.isOutOfService(agent)
        && (carried == null || carried == entry)
        && (entry.boundAgent() < 0 || entry.boundAgent() == agent);
  }

  private boolean hasRoute(int from, int to) {
    return draft.network().roadmap().zone(from) == draft.network().roadmap().zone(to)
        || draft.travelTimes().to(to).time(from) < POSITIVE_INFINITY;
  }
}
