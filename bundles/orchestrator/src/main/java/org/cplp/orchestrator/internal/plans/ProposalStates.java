package org.cplp.orchestrator.internal.plans;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.cplp.api.model.Stop;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.motion.MotionState;
import org.cplp.api.motion.MotionState.Motion;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Traffic;

/**
 * Follows each agent's load and motion through the open proposal. Between proposals every agent
 * rests, and the task table tells its load.
 */
public final class ProposalStates {
  /**
   * @param stopsLeft of its job, in its layer
   * @param ready when it was free before the proposal
   */
  private record Progress(List<Stop> stopsLeft, boolean isLoaded, boolean hasMoved, double ready) {
    Progress afterStop() {
      return new Progress(
          stopsLeft.subList(1, stopsLeft.size()), stopsLeft.size() > 1, hasMoved, ready);
    }
  }

  private final Traffic traffic;
  private final Conditions conditions;
  private final IntFunction<List<Stop>> carried;
  private IntFunction<List<Stop>> jobs = agent -> List.of();

  /** Of the agents that the proposal has steps for. */
  private final Map<Integer, Progress> latest = new HashMap<>();

  /** For each step of the proposal, its agent's progress before it. */
  private final Deque<Progress> earlier = new ArrayDeque<>();

  /**
   * @param carried by agent, the stops left of the job that it has begun; empty if there is none
   */
  ProposalStates(Traffic traffic, Conditions conditions, IntFunction<List<Stop>> carried) {
    this.traffic = traffic;
    this.conditions = conditions;
    this.carried = carried;
  }

  /**
   * @param proposed by agent, the stops left of the task that it is planned for; empty if none
   */
  void reset(IntFunction<List<Stop>> proposed) {
    jobs = proposed;
    latest.clear();
    earlier.clear();
  }

  /** Gives the agent this job until the next reset, whatever the task table tells. */
  void assume(int agent, List<Stop> stopsLeft, boolean isLoaded, double ready) {
    latest.put(agent, new Progress(traffic.stopsFor(agent, stopsLeft), isLoaded, false, ready));
  }

  /** Returns the agent as it rests at this end of its plan, before the proposal adds to that. */
  public MotionState before(int agent, PlanEnd end) {
    return stateOf(first(agent, end), end, Math.max(traffic.start(), end.free()));
  }

  /** Returns the agent at the present end of its plan. */
  MotionState at(int agent, PlanEnd end) {
    double time = Math.max(traffic.start(), end.free());
    Progress progress = latest.get(agent);
    return progress == null
        ? before(agent, end)
        : stateOf(afterStay(progress, end, Extension.HOLD, time), end, time);
  }

  /** Returns the step of a hold. */
  Extension hold(int agent, PlanEnd end, double until) {
    latest.put(agent, remember(agent, end));
    return new Extension(agent, Extension.HOLD, until, 0, end, end.heldUntil(until));
  }

  /** Returns the step of a move. */
  @SuppressWarnings("ReferenceEquality")
  Extension move(int agent, PlanEnd end, int edge, double departure, double arrival) {
    Progress progress = afterStay(remember(agent, end), end, edge, departure);
    Progress moved =
        progress.hasMoved
            ? progress
            : new Progress(progress.stopsLeft, progress.isLoaded, true, progress.ready);
    // Most moves change nothing.
    if (earlier.peekLast() != moved) {
      latest.put(agent, moved);
    }
    if (!conditions.matter()) {
      return new Extension(
          agent,
          edge,
          departure,
          0,
          end,
          conditions.afterMove(end, edge, departure, arrival, true));
    }
    MotionState state = stateOf(progress, end, end.condition().chargeTime());
    double preparation = preparation(progress, end, edge);
    conditions.motion().drive(state, edge, departure, arrival);
    return new Extension(agent, edge, departure, preparation, end, PlanEnd.of(state));
  }

  void undo(Extension step) {
    if (!earlier.isEmpty()) {
      latest.put(step.agent(), earlier.removeLast());
    }
  }

  private Progress remember(int agent, PlanEnd end) {
    Progress known = latest.get(agent);
    Progress progress = known == null ? first(agent, end) : known;
    earlier.addLast(progress);
    return progress;
  }

  private Progress first(int agent, PlanEnd end) {
    List<Stop> begun = carried.apply(agent);
    List<Stop> stops = begun.isEmpty() ? jobs.apply(agent) : begun;
    return new Progress(
        stops.isEmpty() ? stops : traffic.stopsFor(agent, stops),
        !begun.isEmpty(),
        false,
        Math.max(traffic.start(), end.free()));
  }

  /**
   * Serves the job's stops that fit into the stay, which ends with a move on the edge or a hold.
   */
  private Progress afterStay(Progress before, PlanEnd end, int edge, double until) {
    Progress progress = before;
    double time = before.hasMoved ? end.arrival() : before.ready;
    while (!progress.stopsLeft.isEmpty() && progress.stopsLeft.get(0).vertex() == end.vertex()) {
      time += progress.stopsLeft.get(0).dwell();
      Progress served = progress.afterStop();
      if (time > until - preparation(served, end, edge) + Conflicts.TOLERANCE) {
        break;
      }
      progress = served;
    }
    return progress;
  }

  private double preparation(Progress progress, PlanEnd end, int edge) {
    MotionModel motion = conditions.motion();
    return edge == Extension.HOLD || !motion.hasRulesAt(end.vertex())
        ? 0
        : motion.preparationSeconds(stateOf(progress, end, end.free()), edge);
  }

  private MotionState stateOf(Progress progress, PlanEnd end, double time) {
    Motion moved = time > end.arrival() ? Motion.STOPPED : Motion.ROLLING;
    return conditions
        .stateAt(end, time)
        .setMotion(progress.hasMoved ? moved : Motion.RESTING)
        .setJob(progress.stopsLeft, progress.isLoaded);
  }
}
