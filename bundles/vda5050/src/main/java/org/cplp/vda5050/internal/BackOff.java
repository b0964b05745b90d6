package org.cplp.vda5050.internal;

/** When to try something again. Each try doubles the pause, up to a limit. */
final class BackOff {
  /** Seconds that a robot has to act on a message. */
  static final double PATIENCE = 3;

  private final double first;
  private final double longest;
  private double due = Double.NEGATIVE_INFINITY;
  private int tries;

  BackOff(double first, double longest) {
    this.first = first;
    this.longest = longest;
  }

  static BackOff forMessages() {
    return new BackOff(PATIENCE, 30);
  }

  boolean isDue(double now) {
    return now >= due;
  }

  void tried(double now) {
    due = now + Math.min(longest, Math.scalb(first, tries++));
  }

  int tries() {
    return tries;
  }

  void reset() {
    due = Double.NEGATIVE_INFINITY;
    tries = 0;
  }
}
