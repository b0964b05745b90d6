package org.cplp.dispatch.internal.dense;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.dispatch.Windows;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Traffic;
import org.cplp.dispatch.internal.station.Doorway;
import org.cplp.dispatch.internal.station.Places;
import org.cplp.dispatch.internal.station.Stations;

/**
 * In windows, lets one robot at a time drive into a busy station. A window is too short to see that
 * a robot in the doorway blocks the one that must come out. So the others wait to one side.
 */
final class StationQueues {
  /** A robot is given a waiting place when it is this many typical moves from the mouth. */
  private static final double REACH = 8;

  /**
   * Seconds of driving that a second of waiting makes up for, so that nearer robots cannot keep one
   * out.
   */
  private static final double PATIENCE = 0.2;

  /**
   * If a free station's doorway is not clear after this many moves, the next robot tries anyway. It
   * then gets in, or stalls and goes to the clearing planner.
   */
  private static final double MOST_DOORWAY_WAIT = 20;

  // The slowdown is measured over about this many robot-moves, and is at most so much.
  private static final double SLOWDOWN_MEMORY = 300;
  private static final double MOST_SLOWDOWN = 4;

  /** A robot whose next stop is at a busy station. */
  private static final class Visitor {
    final WaitingTask task;
    final int agent;
    final int stopsLeft;
    final Stop stop;

    /** The seconds that it has to drive, and when it would arrive, from where its plan ends. */
    double driving = Double.POSITIVE_INFINITY;

    double arrival;
    double nearSince = Double.POSITIVE_INFINITY;

    /** The least that it has had to drive since it last waited, and when that was. */
    double nearest = Double.POSITIVE_INFINITY;

    double nearestAt;
    double turnCameAt = Double.POSITIVE_INFINITY;
    int place = -1;
    boolean isNext;

    Visitor(WaitingTask task, int agent) {
      this.task = task;
      this.agent = agent;
      stopsLeft = task.stopsLeft().size();
      stop = task.stopsLeft().get(0);
    }
  }

  private final Round round;
  private final Traffic traffic;
  private final Stations stations;
  private final Places places;

  /** A doorway is replaced when lanes are closed or opened. */
  private final Map<Doorway, Places.Waiting> waitingPlaces = new WeakHashMap<>();

  private Map<WaitingTask, Visitor> visitors = Map.of();
  private final Set<Integer> taken = new HashSet<>();
  private double elapsed;
  private double gained;

  StationQueues(Round round, Stations stations) {
    this.round = round;
    this.stations = stations;
    traffic = round.traffic();
    places = stations.places();
  }

  /** Tells each robot near a busy station whether to drive in, to wait, or to leave. */
  void direct(WindowPhases dense) {
    if (!stations.isAnyBusy() && visitors.isEmpty()) {
      return;
    }
    Map<Integer, List<Visitor>> byStation = findVisitors(dense);
    if (gained > 0) {
      stations.setSlowdown(Math.max(1, Math.min(MOST_SLOWDOWN, elapsed / gained)));
    }
    Set<Integer> underWay =
        dense.tasks().stream().map(stations::agentOf).collect(Collectors.toSet());
    for (List<Visitor> queue : byStation.values()) {
      direct(dense, queue);
      sendOutIdleRobots(doorwayOf(queue.get(0)), underWay);
    }
  }

  /** Returns whether the task's robot is kept waiting on purpose, or is near enough to be. */
  boolean holds(WaitingTask task) {
    Visitor visitor = visitors.get(task);
    return visitor != null && visitor.nearSince < Double.POSITIVE_INFINITY;
  }

  /** Call this when windows are not in use. */
  void clear() {
    if (!visitors.isEmpty()) {
      visitors.keySet().forEach(task -> round.explainWait(task, ""));
    }
    visitors = Map.of();
    stations.setSlowdown(1);
  }

  private Map<Integer, List<Visitor>> findVisitors(WindowPhases dense) {
    Map<WaitingTask, Visitor> before = new LinkedHashMap<>(visitors);
    Map<Integer, List<Visitor>> byStation = new TreeMap<>();
    visitors = new LinkedHashMap<>();
    taken.clear();
    for (WaitingTask task : dense.tasks()) {
      int agent = task.isWaiting() ? stations.agentOf(task) : -1;
      if (agent >= 0 && stations.busyDoorway(task.stopsLeft().get(0), agent).isPresent()) {
        Visitor old = before.get(task);
        boolean isSame =
            old != null && old.agent == agent && old.stopsLeft == task.stopsLeft().size();
        Visitor visitor = isSame ? requireNonNull(before.remove(task)) : new Visitor(task, agent);
        visitors.put(task, visitor);
        locate(visitor);
        byStation.computeIfAbsent(visitor.stop.vertex(), key -> new ArrayList<>()).add(visitor);
      }
    }
    before.values().forEach(gone -> goOn(dense, gone));
    visitors.values().forEach(visitor -> taken.add(siteVertex(visitor.place)));
    return byStation;
  }

  private void locate(Visitor visitor) {
    Doorway doorway = doorwayOf(visitor);
    double driving =
        traffic.travelTimes().to(doorway.station()).time(traffic.endVertex(visitor.agent));
    double arrival = traffic.endTime(visitor.agent) + driving;
    if (visitor.nearSince == Double.POSITIVE_INFINITY
        && Double.isFinite(visitor.driving + arrival)) {
      double kept = 1 - 1 / SLOWDOWN_MEMORY;
      elapsed = kept * elapsed + (arrival - driving) - (visitor.arrival - visitor.driving);
      gained = kept * gained + visitor.driving - driving;
    }
    visitor.driving = driving;
    visitor.arrival = arrival;
    if (driving < visitor.nearest || visitor.place >= 0) {
      visitor.nearest = driving;
      visitor.nearestAt = traffic.endTime(visitor.agent);
    }
    if (driving <= doorway.depth() + REACH * move()) {
      visitor.nearSince = Math.min(visitor.nearSince, traffic.start());
    }
  }

  private void direct(WindowPhases dense, List<Visitor> queue) {
    double changeover = doorwayOf(queue.get(0)).changeover();
    double turn = Math.max(traffic.start(), stations.plannedUntil(queue.get(0).stop) + changeover);
    sort(queue, turn);
    for (int index = 0; index < queue.size(); index++) {
      Visitor visitor = queue.get(index);
      Doorway doorway = doorwayOf(visitor);
      boolean wasNext = visitor.isNext;
      visitor.isNext = index == 0;
      visitor.turnCameAt =
          visitor.isNext && turn <= traffic.start()
              ? Math.min(visitor.turnCameAt, turn)
              : Double.POSITIVE_INFINITY;
      if ((visitor.arrival >= turn - move() && mayEnter(visitor, doorway))
          || visitor.nearSince == Double.POSITIVE_INFINITY
          || traffic.endVertex(visitor.agent) == doorway.station()) {
        goOn(dense, visitor);
      } else {
        keepWaiting(dense, visitor, wasNext != visitor.isNext);
      }
      turn = Math.max(turn, visitor.arrival) + visitor.stop.dwell() + changeover;
    }
  }

  /** Of the robots that can be there in time the highest goes first, unless one is at the door. */
  private void sort(List<Visitor> queue, double turn) {
    queue.sort(
        Comparator.<Visitor>comparingInt(this::depthInDoorway)
            .thenComparing(visitor -> !isAtTheDoor(visitor))
            .thenComparingDouble(visitor -> Math.max(turn, arrivalForOrder(visitor)))
            .thenComparing(visitor -> visitor.task, WaitingTask.BY_PRIORITY));
  }

  /** One that makes no headway, perhaps because it must charge first, falls behind. */
  private double arrivalForOrder(Visitor visitor) {
    double stalled = traffic.start() - visitor.nearestAt;
    return visitor.arrival
        + (stalled > 0 ? stalled : -PATIENCE * Math.max(0, traffic.start() - visitor.nearSince));
  }

  private boolean mayEnter(Visitor visitor, Doorway doorway) {
    return doorway.inside().isEmpty()
        || (visitor.isNext
            && (isClearFor(visitor, doorway)
                || traffic.start() > visitor.turnCameAt + MOST_DOORWAY_WAIT * move()));
  }

  /** Is 0 on the station, and greatest outside the dead end. */
  private int depthInDoorway(Visitor visitor) {
    int index = doorwayOf(visitor).inside().indexOf(traffic.endVertex(visitor.agent));
    return index < 0 ? Integer.MAX_VALUE : index;
  }

  private boolean isAtTheDoor(Visitor visitor) {
    return visitor.isNext && visitor.driving <= doorwayOf(visitor).depth() + 2 * move();
  }

  private boolean isClearFor(Visitor visitor, Doorway doorway) {
    return doorway.inside().stream()
        .takeWhile(vertex -> vertex != traffic.endVertex(visitor.agent))
        .flatMapToInt(places::restingAt)
        .allMatch(agent -> agent == visitor.agent);
  }

  private void keepWaiting(WindowPhases dense, Visitor visitor, boolean needsNewPlace) {
    int old = visitor.place;
    if (old < 0 || needsNewPlace || !canWaitAt(visitor, old)) {
      taken.remove(siteVertex(old));
      visitor.place = choosePlace(visitor);
      taken.add(siteVertex(visitor.place));
    }
    if (visitor.place < 0) {
      visitor.place = old;
      goOn(dense, visitor);
    } else if (visitor.place != old || traffic.endVertex(visitor.agent) != old) {
      dense.waitAt(visitor.agent, visitor.place);
      stations.explainWait(visitor.task, visitor.stop);
    }
  }

  /** Returns the free place that is the least detour, or else where the robot is, or else -1. */
  private int choosePlace(Visitor visitor) {
    Doorway doorway = doorwayOf(visitor);
    Places.Waiting waiting = waitingPlaces.computeIfAbsent(doorway, places::waitingAt);
    Roadmap roadmap = traffic.network().roadmap();
    int here = traffic.endVertex(visitor.agent);
    Comparator<Integer> byDetour =
        Comparator.comparingDouble(
            place ->
                roadmap.distance(here, place) + 1.5 * roadmap.distance(place, doorway.mouth()));
    return Stream.of(
            visitor.isNext ? waiting.front().stream() : Stream.<Integer>empty(),
            waiting.back().stream().filter(place -> !places.crowdsAStation(place)),
            Stream.of(here).filter(place -> !places.crowdsAStation(place)))
        .flatMap(
            some ->
                some
                    .filter(
                        place -> !taken.contains(siteVertex(place)) && canWaitAt(visitor, place))
                    .min(byDetour)
                    .stream())
        .findFirst()
        .orElse(-1);
  }

  private boolean canWaitAt(Visitor visitor, int place) {
    Roadmap roadmap = traffic.network().roadmap();
    return traffic.motion().mayRestAt(place)
        && roadmap.zone(place) == roadmap.zone(traffic.endVertex(visitor.agent));
  }

  private void goOn(WindowPhases dense, Visitor visitor) {
    if (visitor.place >= 0) {
      taken.remove(siteVertex(visitor.place));
      visitor.place = -1;
      round.explainWait(visitor.task, "");
      dense.goOn(visitor.agent);
    }
  }

  /** A robot with no goal would stay in the station, and cannot be pushed out of a dead end. */
  private void sendOutIdleRobots(Doorway doorway, Set<Integer> underWay) {
    Windows windows = round.windows();
    int[] idle =
        Stream.concat(Stream.of(doorway.station()), doorway.inside().stream())
            .flatMapToInt(places::restingAt)
            .distinct()
            .filter(agent -> !underWay.contains(agent) && !windows.isOnDetour(agent))
            .toArray();
    for (int agent : idle) {
      places
          .exitFor(agent, doorway, vertex -> taken.contains(siteVertex(vertex)))
          .ifPresent(exit -> windows.setDetour(agent, new Stop(exit, 0)));
    }
  }

  private Doorway doorwayOf(Visitor visitor) {
    return stations.busyDoorway(visitor.stop, visitor.agent).orElseThrow();
  }

  private int siteVertex(int vertex) {
    return vertex < 0 ? -1 : traffic.network().roadmap().siteVertex(vertex);
  }

  private double move() {
    return round.windows().moveSeconds();
  }
}
