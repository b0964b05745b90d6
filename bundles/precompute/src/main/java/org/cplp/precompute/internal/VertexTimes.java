package org.cplp.precompute.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;

/** A map from vertices to times: a small hash table that turns into an array once it is large. */
final class VertexTimes {
  private final int first;
  private final int vertexCount;
  // Holds vertex + 1, so that 0 is a free slot; empty once the map is an array.
  private int[] keys = new int[0];
  private double[] times = new double[0];
  private int size;

  /** It takes only the vertices in this range. */
  VertexTimes(int first, int vertexCount) {
    this.first = first;
    this.vertexCount = vertexCount;
    resize(128);
  }

  /** Returns the vertex's time, infinite if it has none. */
  double get(int vertex) {
    return vertex < first || vertex >= first + vertexCount
        ? POSITIVE_INFINITY
        : times[slot(vertex)];
  }

  void put(int vertex, double time) {
    int slot = slot(vertex);
    times[slot] = time;
    if (keys.length > 0 && keys[slot] == 0) {
      keys[slot] = vertex + 1;
      if (2 * ++size > keys.length) {
        resize(4 * keys.length);
      }
    }
  }

  long bytes() {
    return 4L * keys.length + 8L * times.length;
  }

  private int slot(int vertex) {
    if (keys.length == 0) {
      return vertex - first;
    }
    int mask = keys.length - 1;
    int slot = ((vertex * 0x9E3779B9) >>> 8) & mask;
    while (keys[slot] != 0 && keys[slot] != vertex + 1) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void resize(int capacity) {
    int[] oldKeys = keys;
    double[] oldTimes = times;
    boolean dense = 4 * capacity > vertexCount;
    keys = new int[dense ? 0 : capacity];
    times = new double[dense ? vertexCount : capacity];
    Arrays.fill(times, POSITIVE_INFINITY);
    size = 0;
    for (int slot = 0; slot < oldKeys.length; slot++) {
      if (oldKeys[slot] != 0) {
        put(oldKeys[slot] - 1, oldTimes[slot]);
      }
    }
  }
}
