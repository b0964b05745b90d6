package org.cplp.api.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;

/** A reusable priority queue of ints by double keys that boxes nothing, for use in searches. */
public final class MinHeap {
  private double[] keys;
  private int[] values;
  private int size;

  public MinHeap() {
    this(4);
  }

  /**
   * @param capacity how many values it holds before it must grow; at least 1
   */
  public MinHeap(int capacity) {
    keys = new double[capacity];
    values = new int[capacity];
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  /** Returns the smallest key; infinite if the heap is empty. */
  public double minKey() {
    return size == 0 ? POSITIVE_INFINITY : keys[0];
  }

  /** Returns the value with the smallest key. The heap must not be empty. */
  public int peek() {
    return values[0];
  }

  public void add(double key, int value) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    int hole = size++;
    while (hole > 0 && key < keys[(hole - 1) / 2]) {
      hole = fill(hole, (hole - 1) / 2);
    }
    keys[hole] = key;
    values[hole] = value;
  }

  /** Removes and returns the value with the smallest key. The heap must not be empty. */
  public int poll() {
    int first = values[0];
    double key = keys[--size];
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) {
        child++;
      }
      if (keys[child] >= key) {
        break;
      }
      hole = fill(hole, child);
    }
    fill(hole, size);
    return first;
  }

  private int fill(int hole, int from) {
    keys[hole] = keys[from];
    values[hole] = values[from];
    return from;
  }
}
