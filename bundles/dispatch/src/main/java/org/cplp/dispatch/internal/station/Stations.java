package org.cplp.dispatch.internal.station;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Traffic;
import org.cplp.dispatch.internal.queue.Assignment;
import org.cplp.dispatch.internal.queue.Backlog;
import org.cplp.dispatch.internal.queue.Call;
import org.cplp.dispatch.internal.queue.TaskQueues;

/**
 * Sends a station no more robots than it can serve. Once a robot would come much too early, the
 * tasks for that station leave the backlog for its <em>line</em>. They are called from there by
 * rank, each in time for its turn.
 */
public final class Stations {
  /** So many of the highest tasks in a line are searched for one that can make the next turn. */
  private static final int CANDIDATES = 32;

  private final Round round;
  private final Traffic traffic;
  private final TaskQueues queues;
  private final Bookings bookings;
  private final Places places;
  private final StationIndex stations;

  /** The stations that a robot has had to wait for, until they have no work left. */
  private final Set<Station> busy = new LinkedHashSet<>();

  private final Map<WaitingTask, Station> heldAt = new HashMap<>();

  /** The stations that several tasks want, of which some are new. */
  private final Set<Station> newlyWanted = new LinkedHashSet<>();

  /** By agent, the task pinned to it that was last called from a line. */
  private final Map<Integer, WaitingTask> calledFor = new HashMap<>();

  public Stations(Round round, TaskQueues queues) {
    this.round = round;
    this.queues = queues;
    traffic = round.traffic();
    stations = new StationIndex(traffic);
    bookings = new Bookings(round, queues);
    places = new Places(round, this::crowdsABusyStation);
  }

  public Places places() {
    return places;
  }

  /** Takes the task out of any line. Call {@link #holdIfLined} once it has been filed. */
  public void taskChanged(WaitingTask task) {
    leaveLine(task);
    if (!task.isWaiting()) {
      bookings.forget(task);
    }
    for (Station station : stations.around(task, 0, 0)) {
      if (!task.isWaiting() || task.isCarried()) {
        station.wanting.remove(task);
      } else if (station.wanting.add(task) && station.wanting.size() > 1) {
        newlyWanted.add(station);
      }
    }
    for (Station station : stations.around(task, task.stopTimes().size(), Bookings.STOPS_IN_VIEW)) {
      station.dueAt = Double.NEGATIVE_INFINITY;
      if (!task.isWaiting() && task.completionTime() == Double.POSITIVE_INFINITY) {
        station.called.remove(task);
        station.expected.remove(task);
      } else if (!task.isWaiting() || task.isCarried()) {
        bookings.dropFinished(station);
        station.called.retainAll(station.expected);
        station.expected.add(task);
      }
    }
  }

  /** A task for a station that has a line joins that line. */
  public void holdIfLined(WaitingTask task) {
    if (!heldAt.isEmpty()) {
      stations.ahead(task).stream()
          .filter(station -> !station.line.isEmpty() && mayHold(station, task))
          .findFirst()
          .ifPresent(station -> hold(station, task));
    }
  }

  /**
   * Forms a line before any robot is sent, if the station's share of the free robots would keep it
   * busy for long. So the first turns go to the tasks that can be there first, and traffic does not
   * count as dense on account of the others.
   */
  public void formLines() {
    for (Station station : newlyWanted) {
      double robots =
          station.wanting.size()
              * Math.min(1, round.availableCount() / (double) round.waitingCount());
      if (robots > 2 && station.line.isEmpty()) {
        double seconds =
            station.wanting.stream()
                    .filter(task -> mayHold(station, task))
                    .mapToDouble(task -> bookings.secondsOf(station, stopAt(station, task)))
                    .sum()
                / station.wanting.size();
        if ((robots - 1) * seconds > 2 * bookings.spareSeconds()) {
          formLine(station);
        }
      }
    }
    newlyWanted.clear();
  }

  public void ranksChanged() {
    busy.forEach(station -> Backlog.sortAgain(station.line));
    lookAgain();
  }

  /** A held task that has lost its route must not wait for its turn to be told so. */
  public void floorChanged() {
    for (Station station : busy) {
      for (WaitingTask task : List.copyOf(station.line)) {
        if (task.isWaiting() && !round.hasRoute(task)) {
          letGo(task);
        }
      }
    }
    lookAgain();
  }

  /** Has every line looked at again, because any robot may come at another time. */
  public void lookAgain() {
    busy.forEach(station -> station.dueAt = Double.NEGATIVE_INFINITY);
  }

  /** Sets how many times as long as alone a trip takes, as far as no plan tells. */
  public void setSlowdown(double factor) {
    bookings.setSlowdown(factor);
  }

  /** Returns the pairs whose stations have time for them. The other tasks are held. */
  public List<Assignment> admit(List<Assignment> pairs) {
    if (stations.isEmpty()) {
      return pairs;
    }
    pairs.forEach(this::admitOrHold);
    bookings.endAdmissions();
    List<Assignment> admitted = new ArrayList<>();
    for (Assignment pair : pairs) {
      if (!heldAt.containsKey(pair.task())) {
        admitted.add(pair);
      } else if (round.isFree(pair.agent())) {
        queues.backlog().newlyFree().add(pair.agent());
      }
    }
    return admitted;
  }

  /**
   * Returns to the backlog one task of each line that is due. The next of that line is chosen only
   * when this one has had its chance of a robot, and so the time of its turn is known better.
   */
  public void callNextTasks() {
    for (Station station : busy.isEmpty() ? List.<Station>of() : List.copyOf(busy)) {
      if (station.dueAt <= traffic.start() + Conflicts.TOLERANCE) {
        station.dueAt = callNext(station);
      }
    }
  }

  /** Returns when a line should next be looked at. */
  public double nextCallTime() {
    double next = Double.POSITIVE_INFINITY;
    for (Station station : busy) {
      next = station.line.isEmpty() ? next : Math.min(next, station.dueAt);
    }
    return next;
  }

  /**
   * Returns the seconds that the task's robot may have to queue, without a fault in the traffic.
   */
  public double plannedWait(WaitingTask task) {
    return busy.isEmpty()
        ? 0
        : stations.ahead(task).stream().mapToDouble(station -> station.plannedWait).sum();
  }

  public boolean isAnyBusy() {
    return !busy.isEmpty();
  }

  /** Returns the doorway of the station at the stop, for this agent, if that station is busy. */
  public Optional<Doorway> busyDoorway(Stop stop, int agent) {
    return Optional.ofNullable(busy.isEmpty() ? null : stations.at(stop))
        .filter(busy::contains)
        .map(station -> station.doorway(traffic.network(), layerOf(agent)));
  }

  /** Returns when the last stop that is planned at this station ends. */
  public double plannedUntil(Stop stop) {
    return bookings.plannedUntil(requireNonNull(stations.at(stop)));
  }

  /** Takes note that the agent is on its way to the task, with no plan that tells when it comes. */
  public void noteSent(Assignment pair) {
    bookings.noteSent(pair);
  }

  /** Returns the agent that carries the task, or was last sent to it; else -1. */
  public int agentOf(WaitingTask task) {
    return bookings.agentOf(task);
  }

  /** Tells the user that the task waits for the station at this stop. */
  public void explainWait(WaitingTask task, Stop stop) {
    round.explainWait(
        task, "for its turn at \"" + stop.placeName(traffic.network().roadmap()) + '"');
  }

  private void admitOrHold(Assignment pair) {
    WaitingTask task = pair.task();
    List<Station> visited = heldAt.containsKey(task) ? List.of() : stations.ahead(task);
    for (Station station : visited) {
      station.layer = layerOf(pair.agent());
      if (mayHold(station, task) && (!station.line.isEmpty() || isTooEarly(station, pair))) {
        formLine(station);
        return;
      }
    }
    for (Station station : visited) {
      bookings.admit(pair);
      station.expected.add(task);
    }
  }

  private void formLine(Station station) {
    busy.add(station);
    station.wanting.stream()
        .filter(task -> mayHold(station, task))
        .forEach(task -> hold(station, task));
  }

  private boolean isTooEarly(Station station, Assignment pair) {
    Timetable timetable = bookings.timetable(station);
    Optional<Trip> trip =
        timetable.isEmpty() ? Optional.empty() : bookings.trip(station, pair.task(), pair.agent());
    if (trip.isEmpty()) {
      return false;
    }
    double wait = trip.get().waitIn(timetable);
    if (wait > 0 && stopAt(station, pair.task()).dwell() > 0) {
      busy.add(station);
    }
    // One long stop that has not begun may give way to a short trip. The forecast decides that.
    boolean mayGoFirst =
        timetable.hasOnlyOneTurnAfter(traffic.start())
            && wait > 2 * (trip.get().arrival() + trip.get().seconds() - traffic.start());
    return wait > trip.get().slack() && !mayGoFirst;
  }

  /** Calls the line's next task if it is due, and returns when to look at the line again. */
  private double callNext(Station station) {
    Timetable timetable = bookings.timetable(station);
    if (timetable.isEmpty() && station.line.isEmpty()) {
      busy.remove(station);
      station.plannedWait = 0;
    }
    List<Trip> trips = candidates(station, timetable);
    if (trips.isEmpty()) {
      return traffic.start() + Call.IDLE_POLL;
    }
    NextTurn next = NextTurn.of(trips, timetable);
    if (next.delay() > Call.TICK) {
      return traffic.start() + next.delay();
    }
    station.plannedWait = next.queueing() + next.trip().slack();
    call(station, next.trip().task());
    if (round.availableCount() == 0) {
      // Robots are scarcer than the station's time, so the assignment should have the choice.
      List.copyOf(station.line).forEach(this::letGo);
    }
    return traffic.start();
  }

  private void call(Station station, WaitingTask task) {
    station.called.add(task);
    station.expected.add(task);
    if (task.boundAgent() >= 0) {
      calledFor.put(task.boundAgent(), task);
    }
    letGo(task);
  }

  /** Of the tasks that are pinned to one robot, only one at a time can take a turn. */
  private List<Trip> candidates(Station station, Timetable timetable) {
    boolean anyInTime = false;
    Set<Integer> pinned = new HashSet<>();

    List<Trip> trips = new ArrayList<>();
    List<WaitingTask> withoutRobot = new ArrayList<>();
    List<WaitingTask> withoutWay = new ArrayList<>();
    for (Iterator<WaitingTask> tasks = station.line.iterator();
        tasks.hasNext() && trips.size() < (anyInTime ? 1 + NextTurn.LOOK_AHEAD : CANDIDATES); ) {
      WaitingTask task = tasks.next();
      if (task.isWaiting()
          && (task.boundAgent() < 0
              || (pinned.add(task.boundAgent()) && !hasTurn(task.boundAgent())))) {
        int agent = task.boundAgent() >= 0 ? task.boundAgent() : bookings.nearestAgent(task);
        Optional<Trip> trip = agent < 0 ? Optional.empty() : bookings.trip(station, task, agent);
        trip.ifPresentOrElse(trips::add, () -> (agent < 0 ? withoutRobot : withoutWay).add(task));
        anyInTime |= trip.isPresent() && trip.get().makesFirstGap(timetable, traffic.start());
      }
    }
    withoutRobot.forEach(this::letGo);
    // These must reach the planners, which give the reason.
    withoutWay.forEach(task -> call(station, task));
    return trips;
  }

  private boolean hasTurn(int agent) {
    WaitingTask task = calledFor.get(agent);
    return task != null && task.isWaiting() && queues.backlog().contains(task);
  }

  private boolean mayHold(Station station, WaitingTask task) {
    return task.isWaiting()
        && !task.isCarried()
        && !station.called.contains(task)
        && queues.backlog().contains(task);
  }

  private void hold(Station station, WaitingTask task) {
    queues.takeOut(task);
    bookings.forget(task);
    heldAt.put(task, station);
    station.line.add(task);
    station.dueAt = Double.NEGATIVE_INFINITY;
    explainWait(task, stopAt(station, task));
  }

  private void letGo(WaitingTask task) {
    leaveLine(task);
    queues.file(task);
  }

  private void leaveLine(WaitingTask task) {
    Station station = heldAt.isEmpty() ? null : heldAt.remove(task);
    if (station != null) {
      station.line.remove(task);
      round.explainWait(task, "");
    }
  }

  private static Stop stopAt(Station station, WaitingTask task) {
    return task.stopsLeft().stream()
        .filter(stop -> stop.vertex() == station.vertex)
        .findFirst()
        .orElseThrow();
  }

  private boolean crowdsABusyStation(int vertex) {
    return busy.stream()
        .anyMatch(station -> station.doorway(traffic.network(), station.layer).isCrowdedBy(vertex));
  }

  private int layerOf(int agent) {
    return traffic.network().roadmap().layerOf(traffic.endVertex(agent));
  }
}
