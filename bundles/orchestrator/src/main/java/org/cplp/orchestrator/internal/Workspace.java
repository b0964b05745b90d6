package org.cplp.orchestrator.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import org.cplp.api.model.Agent;
import org.cplp.api.planning.Arrivals;

/**
 * What the phases of a call work on. All of it is derived from the timetable and the ledger, and is
 * built anew when a call is discarded.
 */
record Workspace(
    List<Agent> agents,
    Lineup lineup,
    Ledger ledger,
    Schedule schedule,
    Roster roster,
    List<String> obstructors) {
  /** Up to this many agents, asking about each is quicker than searching for them. */
  private static final int FEW = 32;

  /** Returns the agents that could serve the task, earliest arrival first. */
  Arrivals arrivals(TaskEntry entry) {
    return new ArrivalOrder(schedule, entry, agent -> mayTake(agent, entry), schedule.agentCount());
  }

  Arrivals freeArrivals(TaskEntry entry) {
    if (entry.boundAgent() < 0 && roster.availableCount() <= FEW) {
      return new ArrivalsOfFew(schedule, entry, roster.available());
    }
    return new ArrivalOrder(
        schedule,
        entry,
        agent -> roster.isFree(agent) && mayTake(agent, entry),
        roster.availableCount());
  }

  /** Returns whether the agent is allowed the task and, on an empty roadmap, could do it. */
  boolean canServe(int agent, TaskEntry entry) {
    return mayTake(agent, entry) && hasRoute(schedule.endVertex(agent), entry.nextVertex());
  }

  /** Returns the first stop left that the next cannot be reached from, or -1. */
  int brokenLeg(TaskEntry entry) {
    for (int i = entry.state.stopTimes().size(); i + 1 < entry.stops.size(); i++) {
      if (!hasRoute(entry.stops.get(i).vertex(), entry.stops.get(i + 1).vertex())) {
        return i;
      }
    }
    return -1;
  }

  String agentName(int agent) {
    return '"' + agents.get(agent).name() + '"';
  }

  String vertexName(int vertex) {
    return '"' + schedule.network().roadmap().name(vertex) + '"';
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean mayTake(int agent, TaskEntry entry) {
    TaskEntry carried = ledger.carriedBy(agent);
    return !schedule.isOutOfService(agent)
        && (carried == null || carried == entry)
        && (entry.boundAgent() < 0 || entry.boundAgent() == agent);
  }

  private boolean hasRoute(int from, int to) {
    return schedule.network().roadmap().zone(from) == schedule.network().roadmap().zone(to)
        || schedule.travelTimes().to(to).time(from) < POSITIVE_INFINITY;
  }
}
