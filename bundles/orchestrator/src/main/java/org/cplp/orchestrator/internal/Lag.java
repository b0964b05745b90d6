package org.cplp.orchestrator.internal;

import static java.lang.Double.NEGATIVE_INFINITY;

/** Decides when the fleet has strayed so far from its planned times that they are of no use. */
final class Lag {
  private final double tolerance;
  private double revisedAt = NEGATIVE_INFINITY;
  private boolean strayed;
  private boolean served;

  Lag(double tolerance) {
    this.tolerance = tolerance;
  }

  /** Notes that a robot is this many seconds behind its plan, or ahead of it if negative. */
  void observe(double seconds) {
    strayed |= Math.abs(seconds) > tolerance;
  }

  void stopServed() {
    served = true;
  }

  boolean hasStrayed() {
    return strayed;
  }

  boolean callsForRevision(double now) {
    return strayed && now >= revisedAt + tolerance;
  }

  /**
   * Returns whether a robot that would now wait this long for others should be planned anew. That
   * needs a stop served since the last time, or a manoeuvre could be begun again for ever.
   */
  boolean callsForWithdrawal(double waiting) {
    return served && waiting > tolerance;
  }

  void revised(double now, boolean anyWithdrawn) {
    revisedAt = now;
    strayed = false;
    served &= !anyWithdrawn;
  }
}
