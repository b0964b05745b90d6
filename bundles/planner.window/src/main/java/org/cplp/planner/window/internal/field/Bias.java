package org.cplp.planner.window.internal.field;

import static org.cplp.planner.window.internal.tuning.Tuning.PROPOSED_SHARE;

import java.util.Arrays;
import java.util.List;

/**
 * How one robot's costs differ from the prices: it may have a way to keep to, and may be in a
 * hurry.
 */
public final class Bias {
  public static final Bias NONE = new Bias(List.of(), 1);

  private final int[] way;
  private final float heed;

  /**
   * @param way edges that cost it less
   * @param heed from 0 to 1, how much of the surcharge for traffic counts for it
   */
  public Bias(List<Integer> way, double heed) {
    this.way = way.stream().mapToInt(Integer::intValue).sorted().distinct().toArray();
    this.heed = (float) heed;
  }

  float costOf(int edge, Prices prices) {
    float cost =
        heed == 1
            ? prices.edgeCosts[edge]
            : prices.edgeCosts[edge] - (1 - heed) * prices.surcharges[edge];
    return way.length > 0 && Arrays.binarySearch(way, edge) >= 0
        ? (float) PROPOSED_SHARE * cost
        : cost;
  }

  /** Returns {@link Prices#incomingCosts} for this robot. */
  float[] incomingCosts(GuideGraph graph, Prices prices) {
    if (way.length == 0 && heed == 1) {
      return prices.incomingCosts;
    }
    float[] costs = prices.incomingCosts.clone();
    for (int slot = 0; slot < costs.length; slot++) {
      costs[slot] += costOf(graph.edges[slot], prices) - prices.edgeCosts[graph.edges[slot]];
    }
    return costs;
  }
}
