package org.cplp.dispatch.internal.station;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Which task of a station's line is the next to get a robot, and when.
 *
 * @param delay the seconds from now after which it should be sent; 0 or less if it is due
 * @param queueing the seconds that its robot would wait at the station if it were sent now
 */
record NextTurn(Trip trip, double delay, double queueing) {
  /** So many tasks after the next one are looked at, since one may have a much longer way. */
  static final int LOOK_AHEAD = 6;

  /**
   * The next task is the one for which rank and turn add up to least. So a lower task goes first
   * only if it is served sooner by more than it ranks lower, or if it fits into an earlier gap.
   *
   * @param trips highest task first, and not empty
   * @param timetable is used up
   */
  static NextTurn of(List<Trip> trips, Timetable timetable) {
    Trip next =
        Collections.min(
            trips,
            Comparator.comparingDouble(
                trip -> trip.task().rank() + timetable.firstGap(trip.arrival(), trip.seconds())));
    double begin = timetable.takeFirstGap(next.arrival(), next.seconds());
    double queueing = begin - next.arrival();
    double delay = queueing - next.slack();
    if (delay <= 0) {
      return new NextTurn(next, delay, queueing);
    }
    for (Trip trip : trips) {
      double wait = trip.waitIn(timetable);
      if (trip.arrival() + wait < begin && wait <= trip.slack()) {
        return new NextTurn(trip, wait - trip.slack(), wait);
      }
    }
    // Robots are sent in their order, so this one must leave as soon as a later one has to.
    for (Trip later :
        trips.stream().filter(trip -> !trip.equals(next)).limit(LOOK_AHEAD).toList()) {
      double wait = timetable.takeFirstGap(later.arrival(), later.seconds()) - later.arrival();
      // One that only waits for its own robot has no hurry.
      delay = wait > 0 ? Math.min(delay, wait - later.slack()) : delay;
    }
    return new NextTurn(next, delay, queueing);
  }
}
