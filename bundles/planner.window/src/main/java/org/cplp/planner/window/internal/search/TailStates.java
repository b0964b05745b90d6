package org.cplp.planner.window.internal.search;

import static org.cplp.planner.window.internal.tuning.Tuning.EPSILON;

import java.util.List;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.motion.MotionState;
import org.cplp.planner.window.internal.agent.Guide;
import org.cplp.planner.window.internal.agent.Tail;
import org.cplp.planner.window.internal.agent.WindowAgent;
import org.jspecify.annotations.Nullable;

/** The states of motion of one search's nodes. Only a node that is expanded gets one. */
public final class TailStates {
  private final MotionModel model;
  private final Losses losses;
  private final @Nullable MotionState[] states;

  TailStates(Losses losses, int nodes) {
    this.losses = losses;
    model = losses.motion;
    states = new MotionState[nodes];
  }

  /** Returns whether the tails are still allowed. A new stop may have changed a robot's load. */
  public static boolean allObeyTheRules(List<WindowAgent> agents, Losses losses) {
    TailStates states = new TailStates(losses, 1);
    return !losses.motion.hasRules() || agents.stream().allMatch(states::obeysTheRules);
  }

  private boolean obeysTheRules(WindowAgent agent) {
    Tail tail = agent.tail;
    MotionState state = of(0).set(agent.motion);
    Guide guide = agent.guide;
    for (int move = 0; move < tail.size() && model.hasRulesAt(agent.origin); move++) {
      if (guide != null
          && state.vertex() == guide.stop.vertex()
          && Math.max(state.time(), agent.ready) + guide.stop.dwell()
              <= tail.begin(move) + EPSILON) {
        model.serve(state, guide.stop);
        guide = null;
      }
      // Rounding may have put a departure a hair before the arrival. The commit mends that.
      double departure = Math.max(state.time() + tail.turns()[move], tail.departures()[move]);
      if (model.earliestDeparture(state, tail.edges()[move]) > departure + EPSILON) {
        return false;
      }
      drive(state, tail.edges()[move], departure);
    }
    return true;
  }

  /**
   * Puts the agent into node 0, as it is after the first moves of a tail.
   *
   * @param hasServed whether it has served its stop by then, if it has one
   */
  MotionState begin(WindowAgent agent, Tail tail, int moves, boolean hasServed) {
    MotionState state = of(0).set(agent.motion);
    model.stay(state, agent.ready);
    for (int move = 0; move <= moves; move++) {
      if (hasServed && agent.guide != null && move == tail.servedAfter()) {
        model.serve(state, agent.guide.stop);
      }
      if (move < moves) {
        drive(state, tail.edges()[move], tail.departures()[move]);
      }
    }
    return state;
  }

  /** Returns the node's state, made equal to its parent's. */
  MotionState inherit(int node, int parent) {
    return of(node).set(of(parent));
  }

  private void drive(MotionState state, int edge, double departure) {
    model.drive(state, edge, departure, departure + losses.duration(edge));
  }

  private MotionState of(int node) {
    MotionState state = states[node];
    if (state == null) {
      state = new MotionState(0, 0);
      states[node] = state;
    }
    return state;
  }
}
