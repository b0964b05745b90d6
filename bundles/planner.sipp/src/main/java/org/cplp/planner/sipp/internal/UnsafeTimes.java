package org.cplp.planner.sipp.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.List;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.Traffic;

/** The unsafe intervals of one place under one query, merged and in order. Reused. */
final class UnsafeTimes {
  private double[] froms = new double[16];
  private double[] untils = new double[16];
  private int count;

  /** Loads the intervals that end after {@code since}. */
  void load(Traffic traffic, RouteQuery query, int place, double since) {
    count = 0;
    int agent = query.agent();
    Reservations moves = traffic.moves();
    for (int i = 0, n = moves.count(place); i < n; i++) {
      double until = moves.until(place, i);
      if (until > since && moves.agent(place, i) != agent) {
        insert(moves.from(place, i), until);
      }
    }
    Reservations rests = traffic.rests();
    for (int i = 0, n = rests.count(place); i < n; i++) {
      int other = rests.agent(place, i);
      if (other != agent) {
        double until =
            query.yields(other)
                ? rests.until(place, i)
                    + query.yieldNotice()
                    + traffic.typeOf(other).halfTurnSeconds()
                : POSITIVE_INFINITY;
        if (until > since) {
          insert(rests.from(place, i), until);
        }
      }
    }
    List<RouteQuery.Ban> bans = query.bans();
    for (int i = 0; i < bans.size(); i++) {
      RouteQuery.Ban ban = bans.get(i);
      if (ban.place() == place && ban.until() > since) {
        insert(ban.from(), ban.until());
      }
    }
    merge();
  }

  int count() {
    return count;
  }

  double from(int index) {
    return froms[index];
  }

  double until(int index) {
    return untils[index];
  }

  /** Returns the first safe time from {@code time} on. */
  double nextSafe(double time) {
    for (int i = 0; i < count && froms[i] < time; i++) {
      if (untils[i] > time) {
        return untils[i];
      }
    }
    return time;
  }

  /** Returns when the first unsafe interval after this safe time begins. */
  double safeUntil(double time) {
    for (int i = 0; i < count; i++) {
      if (froms[i] >= time) {
        return froms[i];
      }
    }
    return POSITIVE_INFINITY;
  }

  private void insert(double from, double until) {
    if (count == froms.length) {
      froms = Arrays.copyOf(froms, 2 * count);
      untils = Arrays.copyOf(untils, 2 * count);
    }
    int slot = count++;
    for (; slot > 0 && froms[slot - 1] > from; slot--) {
      froms[slot] = froms[slot - 1];
      untils[slot] = untils[slot - 1];
    }
    froms[slot] = from;
    untils[slot] = until;
  }

  private void merge() {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (kept > 0 && froms[i] < untils[kept - 1]) {
        untils[kept - 1] = Math.max(untils[kept - 1], untils[i]);
      } else {
        froms[kept] = froms[i];
        untils[kept++] = untils[i];
      }
    }
    count = kept;
  }
}
