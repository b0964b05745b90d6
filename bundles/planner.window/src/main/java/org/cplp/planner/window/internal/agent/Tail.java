package org.cplp.planner.window.internal.agent;

import static org.cplp.planner.window.internal.tuning.Tuning.EPSILON;

import java.util.Arrays;

/**
 * An agent's tentative moves, from where its committed plan ends. It rests after the last.
 *
 * @param turns for each move, the seconds of turning just before its departure
 * @param servedAfter after how many of the moves it serves its stop; -1 if it does not
 * @param loss the seconds lost by waits and detours, before weighting
 */
@SuppressWarnings("ArrayRecordComponent") // Millions are made, and none is compared or changed.
public record Tail(int[] edges, double[] departures, double[] turns, int servedAfter, double loss) {
  public static final Tail NONE = new Tail(new int[0], new double[0], new double[0], -1, 0);

  public int size() {
    return edges.length;
  }

  /** Returns when a move begins, with its turn. */
  public double begin(int move) {
    return departures[move] - turns[move];
  }

  public boolean departsSince(double time) {
    return size() > 0 && begin(size() - 1) >= time - EPSILON;
  }

  public Tail later(double seconds) {
    double[] shifted = departures.clone();
    for (int move = 0; move < shifted.length; move++) {
      shifted[move] += seconds;
    }
    return new Tail(edges, shifted, turns, servedAfter, loss);
  }

  public Tail after(int moves) {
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
