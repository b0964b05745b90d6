package org.cplp.precompute.internal;

/** Says when two places that lie near each other conflict. One instance is reused by one thread. */
interface ConflictRule {
  /** Returns whether they do; if so, the delays of {@code second} that are unsafe can be read. */
  boolean compute(Motion first, Motion second, double firstRadius, double secondRadius);

  double from();

  double until();

  /**
   * Returns whether any two near places conflict, and the rule is the same with time run backward.
   */
  default boolean isReversible() {
    return false;
  }
}
