package org.cplp.dispatch.internal.station;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Traffic;
import org.cplp.dispatch.internal.queue.Assignment;
import org.cplp.dispatch.internal.queue.TaskQueues;

/** Works out when the robots that have been sent will be at their stations. */
final class Bookings {
  /** So many stops of a long job are looked at, before and after its next one. */
  static final int STOPS_IN_VIEW = 8;

  // A robot is sent early by this share of its driving, and by this many moves, up to a limit.
  private static final double SPARE_SHARE = 0.5;
  private static final double SPARE_MOVES = 10;
  private static final double MOST_SPARE_SECONDS = 15;

  private final Round round;
  private final Traffic traffic;
  private final TaskQueues queues;

  /** For each task that waits, the agent that it was last admitted with. */
  private final Map<WaitingTask, Integer> sent = new HashMap<>();

  /** The tasks that have just been admitted, and have yet to leave the backlog. */
  private final Set<WaitingTask> leaving = new HashSet<>();

  private double slowdown = 1;

  Bookings(Round round, TaskQueues queues) {
    this.round = round;
    this.queues = queues;
    traffic = round.traffic();
  }

  void setSlowdown(double factor) {
    slowdown = factor;
  }

  void admit(Assignment pair) {
    noteSent(pair);
    leaving.add(pair.task());
  }

  void noteSent(Assignment pair) {
    sent.put(pair.task(), pair.agent());
  }

  void endAdmissions() {
    leaving.clear();
  }

  void forget(WaitingTask task) {
    sent.remove(task);
  }

  /** Returns the agent that carries the task, or was last sent to it; -1 if there is none. */
  int agentOf(WaitingTask task) {
    return task.isCarried() ? task.boundAgent() : sent.getOrDefault(task, -1);
  }

  int nearestAgent(WaitingTask task) {
    return round.arrivals(task).next(Double.POSITIVE_INFINITY);
  }

  /** Enters the planned stops at their times, and then the expected ones as they arrive. */
  Timetable timetable(Station station) {
    Timetable timetable = new Timetable();
    List<Trip> trips = new ArrayList<>();
    for (Iterator<WaitingTask> tasks = station.expected.iterator(); tasks.hasNext(); ) {
      WaitingTask task = tasks.next();
      boolean isPlanned = enterPlanned(station, task, timetable);
      int agent = task.isWaiting() ? expectedAgent(station, task) : -1;
      if (agent >= 0) {
        trip(station, task, agent).ifPresent(trips::add);
      } else if (!isPlanned && !station.called.contains(task) && !task.isCarried()) {
        tasks.remove();
      }
    }
    trips.sort(Comparator.comparingDouble(Trip::arrival));
    trips.forEach(trip -> timetable.takeFirstGap(trip.arrival(), trip.seconds()));
    return timetable;
  }

  /** Drops the tasks that are done, without any search. */
  void dropFinished(Station station) {
    station.expected.removeIf(task -> task.completionTime() < traffic.start());
  }

  /** Returns when the last stop that is planned at the station ends. */
  double plannedUntil(Station station) {
    double until = Double.NEGATIVE_INFINITY;
    for (WaitingTask task : station.expected) {
      List<Double> times = task.stopTimes();
      for (int index = Math.max(0, times.size() - STOPS_IN_VIEW); index < times.size(); index++) {
        Stop stop = task.task().stops().get(index);
        if (stop.vertex() == station.vertex) {
          until = Math.max(until, times.get(index) + stop.dwell());
        }
      }
    }
    return until;
  }

  /** Is empty if none of the next stops is at the station, or the agent cannot get there. */
  Optional<Trip> trip(Station station, WaitingTask task, int agent) {
    List<Stop> stops = task.stopsLeft();
    int from = traffic.endVertex(agent);
    double driving = 0;
    double dwelling = 0;
    for (Stop stop : stops.subList(0, Math.min(stops.size(), STOPS_IN_VIEW))) {
      int to = traffic.vertexFor(agent, stop.vertex());
      driving += slowdown * traffic.travelTimes().to(to).time(from);
      if (stop.vertex() == station.vertex) {
        double arrival = traffic.endTime(agent) + driving + dwelling;

        return arrival < Double.POSITIVE_INFINITY
            ? Optional.of(
                new Trip(
                    task,
                    arrival,
                    secondsOf(station, stop),
                    spareSeconds() + SPARE_SHARE * driving))
            : Optional.empty();
      }
      dwelling += stop.dwell();
      from = to;
    }
    return Optional.empty();
  }

  private boolean enterPlanned(Station station, WaitingTask task, Timetable timetable) {
    boolean any = false;
    List<Double> times = task.stopTimes();
    for (int index = Math.max(0, times.size() - STOPS_IN_VIEW); index < times.size(); index++) {
      Stop stop = task.task().stops().get(index);
      if (stop.vertex() == station.vertex
          && times.get(index) + secondsOf(station, stop) > traffic.start()) {
        timetable.take(times.get(index), secondsOf(station, stop));
        any = true;
      }
    }
    return any;
  }

  /** A task that has failed or is put off keeps no turn, or it would hold up the line for ever. */
  private int expectedAgent(Station station, WaitingTask task) {
    if (queues.isSetAside(task)) {
      return -1;
    }
    if (task.isCarried() || leaving.contains(task)) {
      return agentOf(task);
    }
    if (queues.backlog().contains(task)) {
      return station.called.contains(task) ? nearestAgent(task) : -1;
    }
    return agentOf(task);
  }

  /** Returns how early a robot may come after even the shortest trip. */
  double spareSeconds() {
    return Math.min(MOST_SPARE_SECONDS, SPARE_MOVES * round.windows().moveSeconds());
  }

  /** Returns for how long the stop takes the station. */
  double secondsOf(Station station, Stop stop) {
    return stop.dwell() + station.doorway(traffic.network(), station.layer).changeover();
  }
}
