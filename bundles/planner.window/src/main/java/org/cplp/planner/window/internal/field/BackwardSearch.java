package org.cplp.planner.window.internal.field;

import java.util.Arrays;

/**
 * Dijkstra's search backward from a goal. It keeps vertices in buckets of cost instead of a heap,
 * and looks at a vertex again in the rare case that one in the same bucket improves it.
 */
final class BackwardSearch {
  private static final int BUCKETS = 256;

  /** By position, the cost to the goal. It is exact below the bound that the last run returned. */
  final float[] costs;

  private final GuideGraph graph;
  private final float[] expandedAt;
  private final int[][] buckets = new int[BUCKETS][16];
  private final int[] sizes = new int[BUCKETS];
  private int queued;

  BackwardSearch(GuideGraph graph) {
    this.graph = graph;
    costs = new float[graph.position.length];
    expandedAt = new float[costs.length];
  }

  /** Searches until it is {@code beyond} past the wanted state, and returns how far it got. */
  double run(Prices prices, Bias bias, int goal, int wanted, double beyond) {
    Arrays.fill(costs, Float.POSITIVE_INFINITY);
    Arrays.fill(expandedAt, -1);
    Arrays.fill(sizes, 0);
    queued = 0;
    float perBucket = 1 / prices.bucketWidth;
    float[] edgeCosts = bias.incomingCosts(graph, prices);
    for (int at = graph.position[goal], end = graph.endPosition(goal); at < end; at++) {
      costs[at] = 0;
      enqueue(at, 0);
    }
    for (long bucket = 0; queued > 0; bucket++) {
      if (bucket * prices.bucketWidth > costs[graph.position[wanted]] + beyond) {
        return (bucket - 1) * prices.bucketWidth;
      }
      int slot = (int) (bucket % BUCKETS);
      for (int i = 0; i < sizes[slot]; i++) {
        expand(buckets[slot][i], bucket, perBucket, edgeCosts);
      }
      queued -= sizes[slot];
      sizes[slot] = 0;
    }
    return Double.POSITIVE_INFINITY;
  }

  private void expand(int position, long bucket, float perBucket, float[] edgeCosts) {
    float cost = costs[position];
    if (expandedAt[position] == cost) {
      return;
    }
    if ((long) (cost * perBucket) > bucket) {
      // It lay beyond the last bucket when it was queued.
      enqueue(position, Math.min((long) (cost * perBucket), bucket + BUCKETS - 1));
      return;
    }
    expandedAt[position] = cost;
    for (int slot = graph.first[position], end = graph.first[position + 1]; slot < end; slot++) {
      int source = graph.sources[slot];
      float through = cost + edgeCosts[slot];
      if (through < costs[source]) {
        costs[source] = through;
        enqueue(
            source, Math.min(Math.max(bucket, (long) (through * perBucket)), bucket + BUCKETS - 1));
      }
    }
  }

  private void enqueue(int position, long bucket) {
    int slot = (int) bucket & (BUCKETS - 1);
    if (sizes[slot] == buckets[slot].length) {
      buckets[slot] = Arrays.copyOf(buckets[slot], 2 * sizes[slot]);
    }
    buckets[slot][sizes[slot]++] = position;
    queued++;
  }
}
