package org.cplp.orchestrator.internal.execution.revision;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;

/** Decides when the fleet has strayed so far from its planned times that they are of no use. */
public final class DelayMonitor {
  private static final int QUIET_INTERVALS = 2;

  private final double tolerance;
  private final double interval;
  private double revisedAt = NEGATIVE_INFINITY;
  private boolean strayed;
  private boolean served;

  /**
   * @param interval the least seconds from one revision to the next
   */
  public DelayMonitor(double tolerance, double interval) {
    this.interval = interval;
    this.tolerance = tolerance;
  }

  /** Notes that a robot is this many seconds behind its plan, or ahead of it if negative. */
  public void observe(double seconds) {
    strayed |= Math.abs(seconds) > tolerance;
  }

  public void stopServed() {
    served = true;
  }

  public boolean hasStrayed() {
    return strayed;
  }

  /**
   * Even a fleet that is on time is revised now and then, since its order can often be improved.
   */
  public boolean callsForRevision(double now, boolean hasSteps) {
    return now
        >= revisedAt
            + (strayed
                ? interval
                : hasSteps ? QUIET_INTERVALS * interval : Double.POSITIVE_INFINITY);
  }

  /**
   * Returns whether a robot that would now wait long for others should be planned anew. That needs
   * a stop served since the last time, or a manoeuvre could be begun again for ever.
   *
   * @param lostSeconds by position in the horizon, what the robot would lose there even alone
   */
  boolean callsForWithdrawal(Itinerary itinerary, IntToDoubleFunction lostSeconds) {
    return served
        && waitingIn(itinerary.horizon())
                - IntStream.range(1, itinerary.horizon().size()).mapToDouble(lostSeconds).sum()
            > tolerance;
  }

  public void revised(double now, boolean anyWithdrawn) {
    revisedAt = now;
    strayed = false;
    served &= !anyWithdrawn;
  }

  private static double waitingIn(List<Step> steps) {
    return steps.isEmpty()
        ? 0
        : steps.get(steps.size() - 1).end()
            - steps.get(0).begin()
            - steps.stream().mapToDouble(Step::duration).sum();
  }
}
