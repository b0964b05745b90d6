package org.cplp.precompute.internal;

import org.cplp.api.planning.Conflicts;

/**
 * Conflict rows that share their intervals.
 *
 * <p>An interval is stored as the delays between the middles of the two uses. Swapping the places
 * then only mirrors it, and so does turning both round. So two intervals serve all eight pairs of
 * two lanes' edges, the two edges share one row, and the table is symmetric to the last bit.
 */
final class ConflictTable implements Conflicts {
  /** In an entry: the lane's other edge reads the interval mirrored. */
  static final int REVERSE_MIRRORS = 1;

  /** In an entry: the lane's other edge reads the neighbouring slot. */
  static final int REVERSE_SWAPS = 2;

  /** The most slots that an entry can name. */
  static final int MAX_SLOTS = 1 << 29;

  // One array, which the garbage collector never has to copy.
  private final long[] entries;
  private final int[] spans;
  private final double[] halfDurations;
  private final float[][] chunks;

  /**
   * @param entries all rows, each sorted
   * @param spans two numbers for each place: where its row begins, and twice the row's length. That
   *     is one more if the row is made for the other edge of its lane
   */
  ConflictTable(long[] entries, int[] spans, double[] halfDurations, IntervalPool pool) {
    this.entries = entries;
    this.spans = spans;
    this.halfDurations = halfDurations;
    chunks = pool.chunks();
  }

  /** Returns an entry of a row. Entries sort by their other place. */
  static long entry(int other, int slot, boolean mirrored, int reversal) {
    return (long) other << 32 | (long) slot << 3 | (mirrored ? 4 : 0) | reversal;
  }

  @Override
  public int count(int place) {
    return spans[2 * place + 1] >> 1;
  }

  @Override
  public int other(int place, int index) {
    return (int) (entries[spans[2 * place] + index] >>> 32);
  }

  @Override
  public double from(int place, int index) {
    return bound(place, index, 0);
  }

  @Override
  public double until(int place, int index) {
    return bound(place, index, 1);
  }

  @Override
  public int indexOf(int place, int other) {
    int first = spans[2 * place];
    int low = 0;
    int high = count(place) - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int found = (int) (entries[first + middle] >>> 32);
      if (found == other) {
        return middle;
      } else if (found < other) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1 - low;
  }

  private double bound(int place, int index, int upper) {
    long entry = entries[spans[2 * place] + index];
    int reversal = (int) entry & (3 * (spans[2 * place + 1] & 1));
    // The slot, and below it whether the interval is mirrored.
    int code = ((int) entry >>> 2) ^ reversal;
    int number = code ^ upper;
    double bound = chunks[number >>> IntervalPool.CHUNK_BITS][number & IntervalPool.IN_CHUNK];
    return bound * (1 - 2 * (code & 1))
        + (halfDurations[place] - halfDurations[(int) (entry >>> 32)]);
  }
}
