package org.cplp.dispatch.internal.window;

import java.util.Arrays;

/**
 * An agent's tentative moves, from where its committed plan ends. It rests after the last.
 *
 * @param turns for each move, the seconds of turning just before its departure
 * @param servedAfter after how many of the moves it serves its stop; -1 if it does not
 * @param loss the seconds lost by waits and detours, before weighting
 */
@SuppressWarnings("ArrayRecordComponent") // Millions are made, and none is compared or changed.
record Tail(int[] edges, double[] departures, double[] turns, int servedAfter, double loss) {
  static final Tail NONE = new Tail(new int[0], new double[0], new double[0], -1, 0);

  int size() {
    return edges.length;
  }

  /** Returns when a move begins, with its turn. */
  double begin(int move) {
    return departures[move] - turns[move];
  }

  boolean departsSince(double time) {
    return size() > 0 && begin(size() - 1) >= time - UnsafeTable.EPSILON;
  }

  Tail after(int moves) {
    return moves == 0 && servedAfter != 0
        ? this
        : new Tail(
            Arrays.copyOfRange(edges, moves, size()),
            Arrays.copyOfRange(departures, moves, size()),
            Arrays.copyOfRange(turns, moves, size()),
            Math.max(-1, servedAfter > moves ? servedAfter - moves : -1),
            0);
  }
}
