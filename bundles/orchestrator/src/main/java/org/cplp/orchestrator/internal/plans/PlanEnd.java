package org.cplp.orchestrator.internal.plans;

/** An agent rests at the vertex from its arrival, and may leave once it is free. */
public record PlanEnd(int vertex, double arrival, double free, Condition condition) {
  public PlanEnd heldUntil(double time) {
    return new PlanEnd(vertex, arrival, Math.max(free, time), condition);
  }

  PlanEnd with(Condition changed) {
    return new PlanEnd(vertex, arrival, free, changed);
  }
}
