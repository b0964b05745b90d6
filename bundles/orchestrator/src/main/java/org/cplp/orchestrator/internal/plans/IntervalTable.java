package org.cplp.orchestrator.internal.plans;

import org.cplp.api.planning.Reservations;

/** For each place, a row of (from, until, agent) entries, sorted by their start. */
final class IntervalTable implements Reservations {
  private static final int WIDTH = 3;

  /** A row has room for two to the power of its order entries. Order 0 means that there is none. */
  private static final int ORDER_BITS = 5;

  private static final int ORDER = (1 << ORDER_BITS) - 1;

  private final RowStore store = new RowStore(WIDTH);

  /** Two numbers for each place: its row's address, and its count above its order. */
  private final int[] rows;

  IntervalTable(int places) {
    rows = new int[2 * places];
  }

  @Override
  public int count(int place) {
    return rows[2 * place + 1] >>> ORDER_BITS;
  }

  @Override
  public double from(int place, int index) {
    return number(place, WIDTH * index);
  }

  @Override
  public double until(int place, int index) {
    return number(place, WIDTH * index + 1);
  }

  @Override
  public int agent(int place, int index) {
    return (int) number(place, WIDTH * index + 2);
  }

  /** Adds an entry. To make room, it drops those of the place that ended before {@code expiry}. */
  void add(int place, double from, double until, int agent, double expiry) {
    if (count(place) == capacity(place)) {
      makeRoom(place, expiry);
    }
    double[] array = store.array(rows[2 * place]);
    int first = RowStore.offset(rows[2 * place]);
    int at = first + WIDTH * count(place);
    for (; at > first && array[at - WIDTH] > from; at -= WIDTH) {
      copy(array, at - WIDTH, at);
    }
    array[at] = from;
    array[at + 1] = until;
    array[at + 2] = agent;
    rows[2 * place + 1] += 1 << ORDER_BITS;
  }

  /** Removes one entry with exactly these values, unless it has been dropped. */
  void remove(int place, double from, double until, int agent) {
    double[] array = store.array(rows[2 * place]);
    int first = RowStore.offset(rows[2 * place]);
    int end = first + WIDTH * count(place);
    for (int at = end - WIDTH; at >= first; at -= WIDTH) {
      if (array[at] == from && array[at + 1] == until && array[at + 2] == agent) {
        for (; at + WIDTH < end; at += WIDTH) {
          copy(array, at + WIDTH, at);
        }
        rows[2 * place + 1] -= 1 << ORDER_BITS;
        return;
      }
    }
  }

  private double number(int place, int position) {
    int address = rows[2 * place];
    return store.array(address)[RowStore.offset(address) + position];
  }

  private int capacity(int place) {
    return (1 << (rows[2 * place + 1] & ORDER)) & ~1;
  }

  private void makeRoom(int place, double expiry) {
    int address = rows[2 * place];
    int order = rows[2 * place + 1] & ORDER;
    double[] array = store.array(address);
    int first = RowStore.offset(address);
    int full = first + WIDTH * count(place);
    int end = first;
    for (int at = first; at < full; at += WIDTH) {
      if (array[at + 1] >= expiry) {
        copy(array, at, end);
        end += WIDTH;
      }
    }
    if (end == full) {
      int larger = store.lend(order + 1);
      if (order > 0) {
        System.arraycopy(array, first, store.array(larger), RowStore.offset(larger), end - first);
        store.takeBack(address, order);
      }
      rows[2 * place] = larger;
      order++;
    }
    rows[2 * place + 1] = ((end - first) / WIDTH) << ORDER_BITS | order;
  }

  private static void copy(double[] array, int from, int to) {
    array[to] = array[from];
    array[to + 1] = array[from + 1];
    array[to + 2] = array[from + 2];
  }
}
