package org.cplp.api.motion;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * One rule of motion, for the robots of one type. A rule overrides only the questions that it has a
 * say in. It is immutable, and is asked from several threads, millions of times a second. It
 * neither keeps a state nor changes one, except where a method says so.
 *
 * <p>Every edge that a rule is asked about leaves the state's vertex.
 */
@ConsumerType
public interface MotionRule {
  /**
   * Returns the words that end a refusal. For a move they follow "a1 leaves v at time 3,", as
   * "before the lift can be there" does. For a vertex where no robot may stay they follow "after a
   * wait", as "on a pass-through vertex" does.
   */
  String reason();

  /**
   * Returns for how long the robot is busy on the spot just before it departs, as with a turn. That
   * time is neither a wait nor part of a dwell. The times of several rules add up.
   */
  default double preparationSeconds(MotionState state, int edge) {
    return 0;
  }

  /**
   * Returns the time from which on the robot may take the edge, if it stands until then; infinite
   * if it never may. Every later time must be allowed too.
   */
  default double earliestDeparture(MotionState state, int edge) {
    return state.time();
  }

  /** Returns whether a robot may wait or rest at the vertex. It may always turn or serve a stop. */
  default boolean allowsStaying(int vertex) {
    return true;
  }

  /** Changes this rule's part of the state, for standing this long. */
  default void stay(MotionState state, double seconds) {}

  /**
   * Changes this rule's part of the state, for a move. The state still has the vertex, the time and
   * the motion of the departure.
   */
  default void drive(MotionState state, int edge, double arrival) {}

  /**
   * Returns how much sooner than the second state the first must be at their vertex, to be able to
   * do all that the second can; infinite if no time makes up for it. A search drops the second
   * state then. Both have served the same stops. The times of several rules add up.
   */
  default double headStart(MotionState first, MotionState second) {
    return 0;
  }
}
