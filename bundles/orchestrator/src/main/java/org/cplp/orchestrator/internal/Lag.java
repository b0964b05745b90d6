package org.cplp.orchestrator.internal;

import static java.lang.Double.NEGATIVE_INFINITY;

/** Decides when the fleet has strayed so far from its planned times that planning anew pays. */
final class Lag {
  private final double tolerance;
  private double withdrawnAt = NEGATIVE_INFINITY;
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

  /**
   * Each withdrawal for lag needs a stop served since the last. Otherwise a long manoeuvre could be
   * broken off and begun again for ever.
   */
  boolean isExcessive() {
    return strayed && served;
  }

  boolean callsForWithdrawal(double now) {
    return isExcessive() && now >= withdrawnAt + tolerance;
  }

  void reset(double now) {
    withdrawnAt = now;
    strayed = false;
    served = false;
  }
}
