package org.cplp.orchestrator.internal.plans;

import java.util.Arrays;
import org.cplp.api.planning.Reservations;

/**
 * For each place, (from, until, agent) entries in one flat array, sorted by their start. A row
 * begins with the index of its end, so that using a place touches one stretch of memory.
 */
final class IntervalTable implements Reservations {
  private static final int WIDTH = 3;
  private static final int FIRST = 1;
  private static final double[] EMPTY = {FIRST};

  private final double[][] rows;

  IntervalTable(int places) {
    rows = new double[places][];
    Arrays.fill(rows, EMPTY);
  }

  @Override
  public int count(int place) {
    return (int) rows[place][0] / WIDTH;
  }

  @Override
  public double from(int place, int index) {
    return rows[place][FIRST + WIDTH * index];
  }

  @Override
  public double until(int place, int index) {
    return rows[place][FIRST + WIDTH * index + 1];
  }

  @Override
  public int agent(int place, int index) {
    return (int) rows[place][FIRST + WIDTH * index + 2];
  }

  /** Adds an entry. To make room, it drops those of the place that ended before {@code expiry}. */
  void add(int place, double from, double until, int agent, double expiry) {
    double[] row = rows[place];
    int end = (int) row[0];
    if (end == row.length) {
      end = dropExpired(row, expiry);
      if (end == row.length) {
        row = Arrays.copyOf(row, Math.max(FIRST + 2 * WIDTH, 2 * end - FIRST));
        rows[place] = row;
      }
    }
    row[0] = end + WIDTH;
    for (; end > FIRST && row[end - WIDTH] > from; end -= WIDTH) {
      copy(row, end - WIDTH, end);
    }
    row[end] = from;
    row[end + 1] = until;
    row[end + 2] = agent;
  }

  /** Removes one entry with exactly these values, unless it has been dropped. */
  void remove(int place, double from, double until, int agent) {
    double[] row = rows[place];
    int end = (int) row[0];
    for (int at = end - WIDTH; at >= FIRST; at -= WIDTH) {
      if (row[at] == from && row[at + 1] == until && row[at + 2] == agent) {
        for (; at + WIDTH < end; at += WIDTH) {
          copy(row, at + WIDTH, at);
        }
        row[0] = end - WIDTH;
        return;
      }
    }
  }

  /** Returns the new end of the row, which is full. */
  private static int dropExpired(double[] row, double expiry) {
    int end = FIRST;
    for (int at = FIRST; at < row.length; at += WIDTH) {
      if (row[at + 1] >= expiry) {
        copy(row, at, end);
        end += WIDTH;
      }
    }
    return end;
  }

  private static void copy(double[] row, int from, int to) {
    row[to] = row[from];
    row[to + 1] = row[from + 1];
    row[to + 2] = row[from + 2];
  }
}
