package org.cplp.precompute.internal;

import java.util.Arrays;
import org.cplp.api.planning.Conflicts;

/** Conflict rows in flat arrays. Bounds are floats, rounded outward, to halve the memory. */
final class ConflictTable implements Conflicts {
  private final int[][] others;
  private final float[][] bounds;

  ConflictTable(int places) {
    others = new int[places][];
    bounds = new float[places][];
  }

  /** Sets a row; {@code rowBounds} holds a from and an until for each of the other places. */
  void setRow(int place, int[] rowOthers, float[] rowBounds) {
    others[place] = rowOthers;
    bounds[place] = rowBounds;
  }

  static float lowerBound(double from) {
    return -upperBound(-from);
  }

  static float upperBound(double until) {
    double padded = until + PADDING;
    float rounded = (float) padded;
    return rounded < padded ? Math.nextUp(rounded) : rounded;
  }

  @Override
  public int count(int place) {
    return others[place].length;
  }

  @Override
  public int other(int place, int index) {
    return others[place][index];
  }

  @Override
  public double from(int place, int index) {
    return bounds[place][2 * index];
  }

  @Override
  public double until(int place, int index) {
    return bounds[place][2 * index + 1];
  }

  @Override
  public int indexOf(int place, int other) {
    return Arrays.binarySearch(others[place], other);
  }
}
