package org.cplp.precompute.internal;

import static org.cplp.precompute.internal.ConflictTable.REVERSE_MIRRORS;
import static org.cplp.precompute.internal.ConflictTable.REVERSE_SWAPS;
import static org.cplp.precompute.internal.ConflictTable.entry;

import java.util.Arrays;

/**
 * Enters each pair of shapes in the rows of both. A pair is found once, from its higher shape. It
 * has one interval, and a second for the lower shape turned round where {@link #hasTwoSlots}.
 */
final class ConflictRows {
  private static final int[] NONE = {};

  private final Shapes shapes;

  /** For each shape, a lower shape and its first slot, for each of its pairs. */
  private final int[][] pairs;

  /** The length of each shape's row, and later where its next entry goes. */
  private final int[] next;

  private final int[] spans;
  private long[] entries = {};

  ConflictRows(Shapes shapes) {
    this.shapes = shapes;
    pairs = new int[shapes.placeCount()][];
    Arrays.fill(pairs, NONE);
    next = new int[pairs.length];
    spans = new int[2 * pairs.length];
  }

  /** Turning a vertex round changes nothing, so a lane and a vertex need one interval only. */
  static boolean hasTwoSlots(Shapes shapes, int higher, int lower) {
    return !shapes.isVertex(lower) && shapes.width(higher) + shapes.width(lower) > 2;
  }

  /** Several threads may set different shapes. */
  void setPairs(int shape, int[] lowerShapesAndSlots) {
    pairs[shape] = lowerShapesAndSlots;
  }

  ConflictTable build(IntervalPool pool) {
    for (int shape = 0; shape < pairs.length; shape++) {
      count(shape);
    }
    double[] halfDurations = new double[pairs.length];
    int total = 0;
    for (int place = 0; place < pairs.length; place++) {
      halfDurations[place] = shapes.motion(place).duration() / 2;
      total += layOut(place, total);
    }
    entries = new long[total];
    for (int shape = 0; shape < pairs.length; shape++) {
      enter(shape);
    }
    Batches.run(pairs.length, () -> this::sort);
    return new ConflictTable(entries, spans, halfDurations, pool);
  }

  /** Returns how many entries the place takes from {@code first} on. */
  private int layOut(int place, int first) {
    if (!shapes.isShape(place)) {
      spans[2 * place] = spans[2 * shapes.reverse(place)];
      spans[2 * place + 1] = spans[2 * shapes.reverse(place) + 1] + 1;
      return 0;
    }
    int length = next[place];
    spans[2 * place] = first;
    spans[2 * place + 1] = 2 * length;
    next[place] = first;
    return length;
  }

  private void count(int higher) {
    int[] found = pairs[higher];
    for (int at = 0; at < found.length; at += 2) {
      next[higher] += shapes.width(found[at]);
      next[found[at]] += found[at] == higher ? 0 : shapes.width(higher);
    }
  }

  private void enter(int higher) {
    int[] found = pairs[higher];
    pairs[higher] = NONE;
    int back = shapes.reverse(higher);
    for (int at = 0; at < found.length; at += 2) {
      int lower = found[at];
      int slot = found[at + 1];
      int swaps = hasTwoSlots(shapes, higher, lower) ? REVERSE_SWAPS : 0;
      int turned = swaps == 0 ? slot : slot + 1;
      add(higher, entry(lower, slot, false, swaps | REVERSE_MIRRORS));
      if (shapes.reverse(lower) >= 0) {
        add(higher, entry(shapes.reverse(lower), turned, false, swaps | REVERSE_MIRRORS));
      }
      if (lower != higher) {
        add(lower, entry(higher, slot, true, swaps));
        if (back >= 0) {
          add(lower, entry(back, turned, false, swaps));
        }
      }
    }
  }

  private void add(int shape, long entry) {
    entries[next[shape]++] = entry;
  }

  private void sort(int shape) {
    if (shapes.isShape(shape)) {
      Arrays.sort(entries, spans[2 * shape], next[shape]);
    }
  }
}
