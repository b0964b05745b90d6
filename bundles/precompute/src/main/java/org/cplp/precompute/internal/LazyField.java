package org.cplp.precompute.internal;

import java.util.Arrays;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TimeField;

/** Dijkstra's search from one vertex, suspended between questions. */
final class LazyField implements TimeField {
  private final Network network;
  private final Adjacency graph;
  private final int origin;
  private final FieldCache.Meter meter;
  private final VertexTimes times;
  private final MinHeap frontier = new MinHeap(32);
  private int[] settled = new int[16];
  private int settledCount;

  LazyField(Network network, Adjacency graph, int origin, FieldCache.Meter meter) {
    this.network = network;
    this.graph = graph;
    this.origin = origin;
    this.meter = meter;
    times = new VertexTimes(graph.vertexCount());
    times.put(origin, 0);
    frontier.add(0, origin);
  }

  @Override
  public double time(int vertex) {
    while (times.get(vertex) > frontier.minKey()) {
      settleNext();
    }
    return times.get(vertex);
  }

  @Override
  public double lowerBound(int vertex) {
    double time = times.get(vertex);
    if (time <= frontier.minKey()) {
      return time;
    }
    double straight = network.roadmap().distance(origin, vertex) / network.fleet().speed();
    return Math.min(time, Math.max(frontier.minKey(), straight));
  }

  @Override
  public int nearest(int rank) {
    while (rank >= settledCount && !frontier.isEmpty()) {
      settleNext();
    }
    return rank < settledCount ? settled[rank] : -1;
  }

  long bytes() {
    return 512 + times.bytes() + 4L * settled.length;
  }

  private void settleNext() {
    double time = frontier.minKey();
    int vertex = frontier.poll();
    if (time > times.get(vertex)) {
      return;
    }
    if (settledCount == settled.length) {
      settled = Arrays.copyOf(settled, Math.min(graph.vertexCount(), 4 * settledCount));
    }
    settled[settledCount++] = vertex;
    meter.settled++;
    for (int slot = graph.first(vertex); slot < graph.end(vertex); slot++) {
      int next = graph.neighbour(slot);
      double arrival = time + graph.duration(slot);
      if (arrival < times.get(next)) {
        times.put(next, arrival);
        frontier.add(arrival, next);
      }
    }
  }
}
