package org.cplp.vda5050.internal.order;

/** When to try something again. Each try doubles the pause, up to a limit. */
public final class BackOff {
  /** Seconds that a robot has to act on a message. */
  public static final double PATIENCE = 3;

  private final double first;
  private final double longest;
  private double due = Double.NEGATIVE_INFINITY;
  private int tries;

  public BackOff(double first, double longest) {
    this.first = first;
    this.longest = longest;
  }

  public static BackOff forMessages() {
    return new BackOff(PATIENCE, 30);
  }

  public boolean isDue(double now) {
    return now >= due;
  }

  public void tried(double now) {
    due = now + Math.min(longest, Math.scalb(first, tries++));
  }

  int tries() {
    return tries;
  }

  public void reset() {
    due = Double.NEGATIVE_INFINITY;
    tries = 0;
  }
}
