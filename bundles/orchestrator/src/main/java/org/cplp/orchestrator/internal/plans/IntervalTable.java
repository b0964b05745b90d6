package org.cplp.orchestrator.internal.plans;

import java.util.Arrays;
import org.cplp.api.planning.Reservations;

/** For each place, (from, until, agent) entries in one flat array, sorted by their start. */
final class IntervalTable implements Reservations {
  private static final int WIDTH = 3;
  private static final double[] EMPTY = new double[0];

  private final double[][] rows;
  private final int[] counts;

  IntervalTable(int places) {
    rows = new double[places][];
    Arrays.fill(rows, EMPTY);
    counts = new int[places];
  }

  @Override
  public int count(int place) {
    return counts[place];
  }

  @Override
  public double from(int place, int index) {
    return rows[place][WIDTH * index];
  }

  @Override
  public double until(int place, int index) {
    return rows[place][WIDTH * index + 1];
  }

  @Override
  public int agent(int place, int index) {
    return (int) rows[place][WIDTH * index + 2];
  }

  /** Adds an entry, and drops those of the place that ended before {@code expiry}. */
  void add(int place, double from, double until, int agent, double expiry) {
    double[] row = rows[place];
    int end = 0;
    for (int at = 0; at < WIDTH * counts[place]; at += WIDTH) {
      if (row[at + 1] >= expiry) {
        copy(row, at, end);
        end += WIDTH;
      }
    }
    if (end == row.length) {
      row = Arrays.copyOf(row, Math.max(2 * WIDTH, 2 * end));
      rows[place] = row;
    }
    counts[place] = end / WIDTH + 1;
    for (; end > 0 && row[end - WIDTH] > from; end -= WIDTH) {
      copy(row, end - WIDTH, end);
    }
    row[end] = from;
    row[end + 1] = until;
    row[end + 2] = agent;
  }

  /** Removes one entry with exactly these values, unless it has expired. */
  void remove(int place, double from, double until, int agent) {
    double[] row = rows[place];
    int end = WIDTH * counts[place];
    for (int at = end - WIDTH; at >= 0; at -= WIDTH) {
      if (row[at] == from && row[at + 1] == until && row[at + 2] == agent) {
        for (; at + WIDTH < end; at += WIDTH) {
          copy(row, at + WIDTH, at);
        }
        counts[place]--;
        return;
      }
    }
  }

  private static void copy(double[] row, int from, int to) {
    row[to] = row[from];
    row[to + 1] = row[from + 1];
    row[to + 2] = row[from + 2];
  }
}
