package org.cplp.orchestrator.internal.plans;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Reservations;

/**
 * What all plans make unsafe. A move or a stay is written to every place it conflicts with, because
 * searches read far more often than plans change.
 */
final class ReservationBook {
  private final Conflicts conflicts;
  private final IntervalTable moves;
  private final RestTable rests;
  private double now;

  ReservationBook(Network network) {
    conflicts = network.conflicts();
    moves = new IntervalTable(network.placeCount());
    rests = new RestTable(network);
  }

  /** Lets what ended before this time be dropped. */
  void advanceTo(double time) {
    now = time;
  }

  Reservations moves() {
    return moves;
  }

  /** Returns the rests, as they would end if each agent left at {@code leaveTime}. */
  Reservations rests(IntToDoubleFunction leaveTime) {
    return new Reservations() {
      @Override
      public int count(int place) {
        return rests.count(place);
      }

      @Override
      public int agent(int place, int index) {
        return rests.agent(place, index);
      }

      @Override
      public double from(int place, int index) {
        return rests.from(place, index);
      }

      @Override
      public double until(int place, int index) {
        return leaveTime.applyAsDouble(agent(place, index)) + rests.until(place, index);
      }
    };
  }

  void reserve(int agent, int place, double from, double until) {
    for (int i = 0, n = conflicts.count(place); i < n; i++) {
      double end = until + conflicts.until(place, i);
      if (end >= now) {
        moves.add(conflicts.other(place, i), from + conflicts.from(place, i), end, agent, now);
      }
    }
  }

  void unreserve(int agent, int place, double from, double until) {
    for (int i = 0, n = conflicts.count(place); i < n; i++) {
      moves.remove(
          conflicts.other(place, i),
          from + conflicts.from(place, i),
          until + conflicts.until(place, i),
          agent);
    }
  }

  void reserveRest(int agent, int vertex, double from) {
    rests.add(agent, vertex, from);
  }

  void removeRest(int agent, int vertex) {
    rests.remove(agent, vertex);
  }

  /** Returns another agent that this use of the place collides with, or -1. */
  int collider(int agent, int place, double from, double until) {
    double begin = from + Conflicts.TOLERANCE;
    double end = until - Conflicts.TOLERANCE;
    for (int i = 0; i < moves.count(place) && moves.from(place, i) < end; i++) {
      if (moves.until(place, i) > begin && moves.agent(place, i) != agent) {
        return moves.agent(place, i);
      }
    }
    for (int i = 0; i < rests.count(place) && rests.from(place, i) < end; i++) {
      if (rests.agent(place, i) != agent) {
        return rests.agent(place, i);
      }
    }
    return -1;
  }

  /** Adds the other agents whose rests begin before this use of the place ends. */
  void collectResting(int agent, int place, double until, List<Integer> into) {
    for (int i = 0;
        i < rests.count(place) && rests.from(place, i) < until - Conflicts.TOLERANCE / 2;
        i++) {
      int other = rests.agent(place, i);
      if (other != agent && !into.contains(other)) {
        into.add(other);
      }
    }
  }

  double nextSafeTime(int place, int agent, double time) {
    double safe = time;
    for (int i = 0; i < moves.count(place) && moves.from(place, i) < safe; i++) {
      if (moves.agent(place, i) != agent) {
        safe = Math.max(safe, moves.until(place, i));
      }
    }
    return firstRest(place, agent) < safe ? POSITIVE_INFINITY : safe;
  }

  double safeUntil(int place, int agent, double time) {
    double until = firstRest(place, agent);
    for (int i = 0; i < moves.count(place); i++) {
      if (moves.agent(place, i) != agent && moves.until(place, i) > time + Conflicts.TOLERANCE) {
        until = Math.min(until, moves.from(place, i));
      }
    }
    return Math.max(time, until);
  }

  private double firstRest(int place, int agent) {
    for (int i = 0; i < rests.count(place); i++) {
      if (rests.agent(place, i) != agent) {
        return rests.from(place, i);
      }
    }
    return POSITIVE_INFINITY;
  }
}
