package org.cplp.precompute.internal;

import java.util.Arrays;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.TimeField;

/**
 * Dijkstra's search from one vertex, suspended between questions. It stays in that vertex's layer.
 */
abstract class LazyField implements TimeField {
  final Adjacency graph;
  final VertexTimes times;
  final MinHeap frontier = new MinHeap(32);
  private final Roadmap roadmap;
  private final int origin;
  private final double perMetre;
  private final FieldCache.Meter meter;
  private int[] settled = new int[16];
  private double[] settledTimes = new double[16];
  private int settledCount;

  /**
   * @param perMetre the least that a metre of straight distance adds to the field
   */
  LazyField(Roadmap roadmap, Adjacency graph, int origin, double perMetre, FieldCache.Meter meter) {
    this.roadmap = roadmap;
    this.graph = graph;
    this.origin = origin;
    this.perMetre = perMetre;
    this.meter = meter;
    int count = roadmap.vertexCount() / roadmap.layers().size();
    times = new VertexTimes(roadmap.layerOf(origin) * count, count);
    times.put(origin, 0);
  }

  @Override
  public final double time(int vertex) {
    while (times.get(vertex) > frontier.minKey()) {
      settleNext();
    }
    return times.get(vertex);
  }

  @Override
  public final double lowerBound(int vertex) {
    double time = times.get(vertex);
    if (time <= frontier.minKey()) {
      return time;
    }
    return Math.min(time, Math.max(frontier.minKey(), roadmap.distance(origin, vertex) * perMetre));
  }

  @Override
  public final int nearest(int rank) {
    while (rank >= settledCount && !frontier.isEmpty()) {
      settleNext();
    }
    return rank < settledCount ? settled[rank] : -1;
  }

  @Override
  public final double timeOfNearest(int rank) {
    return nearest(rank) < 0 ? Double.POSITIVE_INFINITY : settledTimes[rank];
  }

  long bytes() {
    return 512 + times.bytes() + 12L * settled.length;
  }

  /** Takes the next entry off the frontier. */
  abstract void settleNext();

  final void noteSettled(int vertex) {
    if (settledCount == settled.length) {
      settled = Arrays.copyOf(settled, Math.min(graph.vertexCount(), 2 * settledCount));
      settledTimes = Arrays.copyOf(settledTimes, settled.length);
    }
    settledTimes[settledCount] = times.get(vertex);
    settled[settledCount++] = vertex;
    meter.settled++;
  }
}
