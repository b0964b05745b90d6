package org.cplp.orchestrator.internal.site;

/** Stretches the lookahead while calls are slow on a running clock, and lets it shrink back. */
final class AdaptiveLookahead {
  private static final double HEADROOM = 2;
  private static final double HALF_LIFE = 10;

  private double needed;
  private double neededAt;

  double at(double now, double configured) {
    return needed == 0
        ? configured
        : Math.max(configured, needed * StrictMath.pow(0.5, (now - neededAt) / HALF_LIFE));
  }

  /** Notes a call's span on the site's clock; on a simulated one it is always empty. */
  void observe(double began, double ended) {
    if (HEADROOM * (ended - began) > at(ended, 0)) {
      needed = HEADROOM * (ended - began);
      neededAt = ended;
    }
  }
}
