package org.cplp.priority.internal;

/** Bounds head starts, so that waiting long enough outweighs any of them. */
final class HeadStartLimit {
  /** No head start is larger than this, in seconds, either way. */
  static final double LIMIT = 3600;

  private HeadStartLimit() {}

  /** Keeps values up to half the limit, and squeezes larger ones below it, in the same order. */
  static double bound(double seconds) {
    double knee = LIMIT / 2;
    double size = Math.abs(seconds);
    return size <= knee ? seconds : Math.copySign(LIMIT - knee * knee / size, seconds);
  }
}
