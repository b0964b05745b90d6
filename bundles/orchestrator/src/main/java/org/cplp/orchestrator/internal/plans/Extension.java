package org.cplp.orchestrator.internal.plans;

/**
 * One thing appended to a plan: a move, or a hold where the plan ends.
 *
 * @param edge {@link #HOLD} for a hold
 * @param preparation the seconds just before a departure in which the robot turns, or the like
 * @param before where the plan ended before
 */
public record Extension(
    int agent, int edge, double departure, double preparation, PlanEnd before, PlanEnd after) {
  static final int HOLD = -1;

  public boolean isMove() {
    return edge != HOLD;
  }
}
