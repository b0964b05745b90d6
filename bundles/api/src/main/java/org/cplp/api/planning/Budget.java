package org.cplp.api.planning;

import org.jspecify.annotations.Nullable;

/**
 * An allowance of search steps. Counting steps instead of time makes runs repeat exactly. A step is
 * about the work of looking at one successor state.
 */
public final class Budget {
  private final @Nullable Budget whole;
  private long remaining;

  public Budget(long steps) {
    this(steps, null);
  }

  private Budget(long steps, @Nullable Budget whole) {
    this.remaining = steps;
    this.whole = whole;
  }

  /**
   * Returns a part of this budget, of at most {@code steps}; spending it spends this one too, and
   * it is spent when this one is.
   */
  public Budget part(long steps) {
    return new Budget(Math.min(steps, remaining), this);
  }

  /** Spends steps, and returns whether any are left. */
  public boolean spend(long steps) {
    remaining -= steps;
    if (whole != null) {
      whole.spend(steps);
    }
    return !isSpent();
  }

  public long remaining() {
    return Math.max(0, whole == null ? remaining : Math.min(remaining, whole.remaining()));
  }

  public boolean isSpent() {
    return remaining <= 0 || (whole != null && whole.isSpent());
  }
}
