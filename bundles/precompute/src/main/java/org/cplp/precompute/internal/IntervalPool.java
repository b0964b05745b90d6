package org.cplp.precompute.internal;

import java.util.ArrayList;
import java.util.List;
import org.cplp.api.planning.Conflicts;

/**
 * Collects intervals from several threads, each in a numbered slot. Bounds are floats, rounded
 * outward, to halve the memory.
 */
final class IntervalPool {
  /** A bound's number is twice its slot, plus one for the upper. The high bits name its chunk. */
  static final int CHUNK_BITS = 14;

  static final int IN_CHUNK = (1 << CHUNK_BITS) - 1;

  private final List<float[]> chunks = new ArrayList<>();

  static float lowerBound(double from) {
    return -upperBound(-from);
  }

  static float upperBound(double until) {
    double padded = until + Conflicts.PADDING;
    float rounded = (float) padded;
    return rounded < padded ? Math.nextUp(rounded) : rounded;
  }

  synchronized float[][] chunks() {
    return chunks.toArray(new float[0][]);
  }

  private synchronized int register(float[] chunk) {
    chunks.add(chunk);
    return (chunks.size() - 1) << CHUNK_BITS;
  }

  /** One thread's place in the pool. Its slots follow one another, from an even one. */
  final class Writer {
    private float[] chunk = {};
    private int first;
    private int used;

    /** Returns the slot. */
    int add(double from, double until) {
      if (used == chunk.length) {
        chunk = new float[IN_CHUNK + 1];
        first = register(chunk);
        used = 0;
      }
      chunk[used++] = lowerBound(from);
      chunk[used++] = upperBound(until);
      return (first + used) / 2 - 1;
    }
  }
}
