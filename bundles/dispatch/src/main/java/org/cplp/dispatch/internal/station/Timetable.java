package org.cplp.dispatch.internal.station;

import java.util.ArrayList;
import java.util.List;

/** When one station is taken, by the robots that are planned or expected there. */
final class Timetable {
  private record Turn(double from, double until) {}

  /** Sorted by their start. Planned turns may overlap, since changeovers are estimates. */
  private final List<Turn> turns = new ArrayList<>();

  /** Returns when the first gap of this length begins, from the arrival on. */
  double firstGap(double arrival, double seconds) {
    double begin = arrival;
    for (Turn turn : turns) {
      if (begin + seconds <= turn.from) {
        break;
      }
      begin = Math.max(begin, turn.until);
    }
    return begin;
  }

  void take(double from, double seconds) {
    int index = turns.size();
    while (index > 0 && turns.get(index - 1).from > from) {
      index--;
    }
    turns.add(index, new Turn(from, from + seconds));
  }

  /** Takes the first gap, and returns when it begins. */
  double takeFirstGap(double arrival, double seconds) {
    double begin = firstGap(arrival, seconds);
    take(begin, seconds);
    return begin;
  }

  boolean isEmpty() {
    return turns.isEmpty();
  }

  /** Returns whether there is just one turn, which begins after this time. */
  boolean hasOnlyOneTurnAfter(double time) {
    return turns.size() == 1 && turns.get(0).from > time;
  }
}
