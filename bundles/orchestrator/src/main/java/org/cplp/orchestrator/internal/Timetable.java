package org.cplp.orchestrator.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Waypoint;

/** The committed plans, from the present on. No planner ever gets hold of it. */
final class Timetable {
  private final List<Deque<Step>> moves = new ArrayList<>();
  private final List<PlanEnd> ends = new ArrayList<>();

  Timetable(List<Agent> agents) {
    for (Agent agent : agents) {
      moves.add(new ArrayDeque<>(4));
      ends.add(new PlanEnd(agent.start(), 0, 0));
    }
  }

  int agentCount() {
    return ends.size();
  }

  PlanEnd end(int agent) {
    return ends.get(agent);
  }

  Collection<Step> moves(int agent) {
    return moves.get(agent);
  }

  /** Commits the steps, and returns the waypoints that they add, by agent. */
  Map<Integer, List<Waypoint>> commit(List<Step> steps, double now) {
    Map<Integer, List<Waypoint>> added = new LinkedHashMap<>();
    for (Step step : steps) {
      ends.set(step.agent(), step.after());
      if (step.isMove()) {
        Deque<Step> own = moves.get(step.agent());
        while (!own.isEmpty() && own.getFirst().after().arrival() < now) {
          own.removeFirst();
        }
        own.add(step);
        List<Waypoint> waypoints = added.computeIfAbsent(step.agent(), agent -> new ArrayList<>());
        if (step.departure() > step.before().arrival()) {
          waypoints.add(new Waypoint(step.before().vertex(), step.departure()));
        }
        waypoints.add(new Waypoint(step.after().vertex(), step.after().arrival()));
      }
    }
    return added;
  }

  /**
   * Returns the first time from {@code since} on at which the agent is at the vertex, or infinity.
   */
  double firstTimeAt(int agent, int vertex, double since) {
    for (Step move : moves.get(agent)) {
      if (move.before().vertex() == vertex && move.departure() >= since) {
        return Math.max(since, move.before().arrival());
      }
    }
    return end(agent).vertex() == vertex
        ? Math.max(since, end(agent).arrival())
        : POSITIVE_INFINITY;
  }
}
