package org.cplp.orchestrator.internal.plans;

import java.util.Arrays;

/**
 * Lends out rows of numbers from a few large arrays, and takes them back. An array for each row
 * would keep the garbage collector busy in the middle of calls.
 */
final class RowStore {
  private static final int OFFSET_BITS = 14;
  private static final int MOST_SHARED = 1 << OFFSET_BITS;
  private static final int LEAST_SHARED = 256;
  private static final int NONE = -1;

  private final int unit;

  /** For each order, the row last taken back. Such a row holds the address of the one before. */
  private final int[] spare = new int[Integer.SIZE];

  private double[][] arrays = {{}};
  private int arrayCount = 1;
  private int used;

  /**
   * @param unit the length of a row of order 0; each further order doubles it
   */
  RowStore(int unit) {
    this.unit = unit;
    Arrays.fill(spare, NONE);
  }

  double[] array(int address) {
    return arrays[address >>> OFFSET_BITS];
  }

  static int offset(int address) {
    return address & (MOST_SHARED - 1);
  }

  /** Returns the address of a row, whose content is arbitrary. */
  int lend(int order) {
    int address = spare[order];
    if (address != NONE) {
      spare[order] = (int) array(address)[offset(address)];
      return address;
    }
    int length = unit << order;
    if (used + length > arrays[arrayCount - 1].length) {
      addArray(length);
    }
    address = (arrayCount - 1) << OFFSET_BITS | used;
    used += length;
    return address;
  }

  void takeBack(int address, int order) {
    array(address)[offset(address)] = spare[order];
    spare[order] = address;
  }

  private void addArray(int leastLength) {
    if (arrayCount == 1 << (Integer.SIZE - OFFSET_BITS)) {
      throw new OutOfMemoryError("the reservations have no more addresses");
    }
    if (arrayCount == arrays.length) {
      arrays = Arrays.copyOf(arrays, 2 * arrayCount);
    }
    int usual = Math.min(MOST_SHARED, LEAST_SHARED + 2 * arrays[arrayCount - 1].length);
    arrays[arrayCount++] = new double[Math.max(usual, leastLength)];
    used = 0;
  }
}
