package org.cplp.orchestrator.internal.plans;

/** A planner has proposed a time that cannot be planned for. */
public final class TimeLimitExceeded extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  TimeLimitExceeded(double time) {
    super(time + " is not a time that can be planned for");
  }
}
