package org.cplp.dispatch.internal.dense;

import org.cplp.api.planning.Traffic;

/**
 * Decides when traffic is dense. It stays so until it has thinned out well, so that the method does
 * not flicker.
 */
final class Density {
  private static final int LEAST_AGENTS = 20;

  /** Busy agents for each vertex, at which traffic is dense if nearly the whole fleet is busy. */
  private static final double BUSY_FLOOR = 0.03;

  private static final double BUSY_FLEET = 0.8;

  /** Busy agents for each vertex, at which traffic is dense however many others are idle. */
  private static final double CROWDED_FLOOR = 0.12;

  private static final double THINNED_OUT = 0.6;

  private Density() {}

  /**
   * @param demand how many agents have work, or could be given some
   */
  static boolean isDense(int demand, Traffic traffic, boolean wasDense) {
    return demand >= (wasDense ? THINNED_OUT : 1) * threshold(traffic);
  }

  /** Returns from how many agents with work traffic becomes dense. */
  private static double threshold(Traffic traffic) {
    int vertices = traffic.network().roadmap().vertexCount();
    if (traffic.isByPrecedence()) {
      // Windows keep late robots in step with each other, which pays only on a crowded floor.
      return Math.max(LEAST_AGENTS, CROWDED_FLOOR * vertices);
    }
    return Math.max(
        LEAST_AGENTS,
        Math.min(
            CROWDED_FLOOR * vertices,
            Math.max(BUSY_FLOOR * vertices, BUSY_FLEET * traffic.agentCount())));
  }
}
