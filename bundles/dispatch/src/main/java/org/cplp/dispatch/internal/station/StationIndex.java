package org.cplp.dispatch.internal.station;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.model.Job;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Traffic;
import org.jspecify.annotations.Nullable;

/** Finds the stations of a task. Each is made when a job first stops there. */
final class StationIndex {
  private final Traffic traffic;
  private final Map<Integer, Station> stations = new HashMap<>();

  StationIndex(Traffic traffic) {
    this.traffic = traffic;
  }

  boolean isEmpty() {
    return stations.isEmpty();
  }

  @Nullable Station at(Stop stop) {
    return stations.get(stop.vertex());
  }

  List<Station> ahead(WaitingTask task) {
    return around(task, task.stopTimes().size(), 0);
  }

  /**
   * Returns the stations of a few stops from this one on, and of so many before it. A stop with no
   * dwell takes time only at a dead end. It counts there unless it is all that a pinned job has.
   */
  List<Station> around(WaitingTask task, int next, int before) {
    if (!(task.task() instanceof Job job)) {
      return List.of();
    }
    List<Stop> stops = job.stops();

    boolean countsDeadEnds = job.agent().isEmpty() || stops.size() > 1;
    List<Station> found = new ArrayList<>(2);
    for (Stop stop :
        stops.subList(
            Math.max(0, next - before), Math.min(stops.size(), next + Bookings.STOPS_IN_VIEW))) {
      Station station = stations.get(stop.vertex());
      if (station == null
          && (stop.dwell() > 0
              || (countsDeadEnds
                  && Doorway.isDeadEnd(traffic.network().roadmap(), stop.vertex())))) {
        station = new Station(stop.vertex());
        stations.put(stop.vertex(), station);
      }
      if (station != null && !found.contains(station)) {
        found.add(station);
      }
    }
    return found;
  }
}
