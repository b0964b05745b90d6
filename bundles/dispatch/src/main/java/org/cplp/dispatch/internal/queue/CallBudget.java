package org.cplp.dispatch.internal.queue;

import org.cplp.api.planning.Budget;
import org.cplp.api.planning.TravelTimes;

/** The search steps of one call, and how they are shared among its attempts. */
public final class CallBudget {

  private final TravelTimes travelTimes;

  private final long size;
  private final Budget steps;
  private long fieldWork;

  CallBudget(long size, TravelTimes travelTimes) {
    this.size = size;
    this.travelTimes = travelTimes;
    steps = new Budget(size);
    fieldWork = travelTimes.work();
  }

  /** Returns whether an attempt can have its full share, so that none fails for coming last. */
  public boolean allows(int effort) {
    // Settling a vertex of a travel-time field is about as much work as one search step.
    steps.spend(travelTimes.work() - fieldWork);
    fieldWork = travelTimes.work();
    return steps.remaining() >= share(effort);
  }

  /** Returns the budget of one attempt: a quarter of the call's for each level of effort. */
  public Budget forAttempt(int effort) {
    // Even an attempt that searches nothing must bring the call nearer its end.
    steps.spend(Math.min(100, size / 100));
    return steps.part(share(effort));
  }

  private long share(int effort) {
    return size * effort / (FailedAttempts.MAX_EFFORT + 1);
  }
}
