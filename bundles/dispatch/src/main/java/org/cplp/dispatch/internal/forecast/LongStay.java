package org.cplp.dispatch.internal.forecast;

import java.util.List;
import java.util.Optional;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.Traffic;

/**
 * A time for which another agent's plan keeps a place taken, long enough to be worth planning
 * round.
 */
record LongStay(int agent, double from, double until) {
  /** Seconds from which a stop or a wait is long. */
  static final double SECONDS = 20;

  static boolean isIn(WaitingTask task) {
    for (Stop stop : task.task().stops()) {
      if (stop.dwell() >= SECONDS) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns the stay that keeps the agent off the place longest, of those that begin by this time.
   */
  static Optional<LongStay> at(Traffic traffic, int place, int agent, double time) {
    LongStay last = null;
    for (Reservations reserved : List.of(traffic.moves(), traffic.rests())) {
      for (int i = 0; i < reserved.count(place); i++) {
        LongStay stay =
            new LongStay(
                reserved.agent(place, i), reserved.from(place, i), reserved.until(place, i));
        if (stay.agent != agent
            && stay.from <= time
            && stay.until < Double.POSITIVE_INFINITY
            && stay.until - Math.max(stay.from, traffic.start()) >= SECONDS
            && (last == null || stay.until > last.until)) {
          last = stay;
        }
      }
    }
    return Optional.ofNullable(last);
  }
}
