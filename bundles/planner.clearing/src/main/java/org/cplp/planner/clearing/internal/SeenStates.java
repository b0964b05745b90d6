package org.cplp.planner.clearing.internal;

import java.util.HashMap;
import java.util.Map;

/** The layouts that a joint search has reached, each with the best charges that it came with. */
final class SeenStates {
  /** A layout is visited again only if some robot then has this much more charge. */
  private static final double LEAST_GAIN = 0.03;

  /** By layout, the last state that has it. */
  private final Map<JointState, JointState> seen = new HashMap<>();

  private boolean hasLeftOut;

  /**
   * Enters the state, unless its layout has been reached with about as much charge for every robot.
   */
  boolean add(JointState state) {
    JointState last = seen.putIfAbsent(state, state);
    if (last == null) {
      return true;
    }
    for (JointState other = last; other != null; other = other.sameLayout) {
      double gain = state.gainOver(other);
      if (gain < LEAST_GAIN) {
        hasLeftOut |= gain > ChargeRules.ROUNDING;
        return false;
      }
    }
    JointState listed = state;
    for (JointState other = last; other != null; other = other.sameLayout) {
      other.isOutdone = other.gainOver(state) <= 0;
      if (!other.isOutdone) {
        listed.sameLayout = other;
        listed = other;
      }
    }
    listed.sameLayout = null;
    seen.put(state, state);
    return true;
  }

  /** Returns whether a state was refused although some robot had a little more charge in it. */
  boolean hasLeftOut() {
    return hasLeftOut;
  }
}
