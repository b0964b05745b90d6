package org.cplp.orchestrator.internal.plans;

/**
 * One thing appended to a plan: a move, or a hold where the plan ends.
 *
 * @param edge {@link #HOLD} for a hold
 * @param before where the plan ended before
 */
public record Extension(int agent, int edge, double departure, PlanEnd before, PlanEnd after) {
  static final int HOLD = -1;

  public boolean isMove() {
    return edge != HOLD;
  }
}
