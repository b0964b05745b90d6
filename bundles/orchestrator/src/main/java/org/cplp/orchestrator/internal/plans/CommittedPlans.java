package org.cplp.orchestrator.internal.plans;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Waypoint;

/** The committed plans, from the present on. No planner ever gets hold of it. */
public final class CommittedPlans {
  private final List<Deque<Extension>> moves = new ArrayList<>();
  private final List<PlanEnd> ends = new ArrayList<>();

  private final Map<Integer, Double> leaveTimes = new HashMap<>();
  private final Map<Integer, String> halts = new HashMap<>();

  /** Adds an agent with its plan, which must not be empty. */
  public void add(Roadmap roadmap, List<Waypoint> path) {
    int agent = ends.size();
    moves.add(new ArrayDeque<>(4));
    PlanEnd end = new PlanEnd(path.get(0).vertex(), path.get(0).time(), path.get(0).time());
    for (int i = 1; i < path.size(); i++) {
      Waypoint next = path.get(i);
      if (next.vertex() != end.vertex()) {
        int edge = roadmap.edgeBetween(end.vertex(), next.vertex());
        if (edge < 0) {
          throw new InvalidInputException(
              "the plan of agent " + agent + " uses an edge that the roadmap lacks");
        }
        PlanEnd after = new PlanEnd(next.vertex(), next.time(), next.time());
        moves.get(agent).add(new Extension(agent, edge, path.get(i - 1).time(), end, after));
        end = after;
      }
    }
    ends.add(end);
  }

  /** Replaces the agent's plan; one with a reason to halt is not planned for. */
  public void replace(int agent, List<Extension> kept, PlanEnd end, String halt) {
    moves.set(agent, new ArrayDeque<>(kept));
    ends.set(agent, end);
    halts.compute(agent, (key, old) -> halt.isEmpty() ? null : halt);
  }

  Map<Integer, String> halts() {
    return Map.copyOf(halts);
  }

  public void hold(int agent, double until) {
    ends.set(agent, end(agent).heldUntil(until));
  }

  public void retire(int agent, double leaves) {
    leaveTimes.put(agent, leaves);
  }

  /** Returns when the agent leaves the site; infinite unless it is retired. */
  public double leaveTime(int agent) {
    return leaveTimes.getOrDefault(agent, POSITIVE_INFINITY);
  }

  /** Returns when the last committed move on any of the edges is over, if after {@code now}. */
  public double lastUseOf(Set<Integer> edges, double now) {
    return moves.stream()
        .flatMap(Deque::stream)
        .filter(move -> edges.contains(move.edge()))
        .mapToDouble(move -> move.after().arrival())
        .reduce(now, Math::max);
  }

  public int agentCount() {
    return ends.size();
  }

  public PlanEnd end(int agent) {
    return ends.get(agent);
  }

  Collection<Extension> moves(int agent) {
    return moves.get(agent);
  }

  /** Commits the steps, and returns the waypoints that they add, by agent. */
  public Map<Integer, List<Waypoint>> commit(List<Extension> steps, double now) {
    Map<Integer, List<Waypoint>> added = new LinkedHashMap<>();
    for (Extension step : steps) {
      ends.set(step.agent(), step.after());
      if (step.isMove()) {
        Deque<Extension> own = moves.get(step.agent());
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
  public double firstTimeAt(int agent, int vertex, double since) {
    for (Extension move : moves.get(agent)) {
      if (move.before().vertex() == vertex && move.departure() >= since) {
        return Math.max(since, move.before().arrival());
      }
    }
    return end(agent).vertex() == vertex && since <= leaveTime(agent)
        ? Math.max(since, end(agent).arrival())
        : POSITIVE_INFINITY;
  }
}
