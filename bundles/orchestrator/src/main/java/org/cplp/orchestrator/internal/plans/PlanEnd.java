package org.cplp.orchestrator.internal.plans;

import org.cplp.api.motion.MotionState;

/** An agent rests at the vertex from its arrival, and may leave once it is free. */
public record PlanEnd(int vertex, double arrival, double free, Condition condition) {
  /** Takes over the state of a robot that has just arrived. */
  static PlanEnd of(MotionState state) {
    return new PlanEnd(state.vertex(), state.time(), state.time(), new Condition(state));
  }

  public PlanEnd heldUntil(double time) {
    return new PlanEnd(vertex, arrival, Math.max(free, time), condition);
  }

  /** Returns the same end, where only the time after the agent is free counts for its battery. */
  public PlanEnd chargingOnceFree() {
    return with(condition.withCharge(condition.charge(), free));
  }

  PlanEnd with(Condition changed) {
    return new PlanEnd(vertex, arrival, free, changed);
  }
}
