package org.cplp.dispatch.internal.station;

import org.cplp.api.dispatch.WaitingTask;

/**
 * An estimate of one robot's visit to a station.
 *
 * @param arrival when it would be there if it were sent now, and did not have to wait
 * @param seconds for how long it takes the station: the dwell and the changeover
 * @param slack how early it may arrive, so that it is on time even if traffic delays it
 */
record Trip(WaitingTask task, double arrival, double seconds, double slack) {
  double waitIn(Timetable timetable) {
    return timetable.firstGap(arrival, seconds) - arrival;
  }

  boolean makesFirstGap(Timetable timetable, double now) {
    return arrival <= timetable.firstGap(now, seconds);
  }
}
