package org.cplp.dispatch.internal.forecast;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.Traffic;
import org.cplp.dispatch.internal.queue.Assignment;
import org.cplp.dispatch.internal.queue.Call;

/**
 * Has tentative steps withdrawn that would hold a task up for long: a robot's charging on a through
 * lane, and the lift rides of far less urgent tasks. Their robots are planned again afterwards.
 */
public final class GivingWay {
  /** The seconds by which a head start must exceed another's: half a unit of a job's priority. */
  private static final double MORE_URGENT = 60;

  /**
   * A robot that has left its charger is spared for this long. That doubles each time, so it gets
   * its charge in the end.
   */
  private static final double FIRST_RESPITE = 60;

  private record Respite(double until, double seconds, double chargingEnds) {}

  private final Round round;
  private final Traffic traffic;
  private final Facilities facilities;
  private final Supplier<Optional<RouteSearch>> search;
  private final List<Integer> chargersOnLanes;
  private final Map<Integer, Respite> respites = new HashMap<>();

  /** By agent, the last task that it was about to be planned for. */
  private final Map<Integer, WaitingTask> tasks = new TreeMap<>();

  /** The agents that others have just given way to. Each asks only once for a plan. */
  private final Set<Integer> goingFirst = new HashSet<>();

  public GivingWay(Round round, Supplier<Optional<RouteSearch>> search) {
    this.round = round;
    this.search = search;
    traffic = round.traffic();
    Roadmap roadmap = traffic.network().roadmap();
    facilities = roadmap.facilities();
    chargersOnLanes =
        facilities.chargers().stream().filter(charger -> isOnALane(roadmap, charger)).toList();
  }

  /** Is empty if the pair can be planned now. */
  public Optional<KnownWaits.Advice> advise(Assignment pair, Supplier<Budget> budget) {
    int agent = pair.agent();
    if (!facilities.lifts().isEmpty()) {
      tasks.put(agent, pair.task());
    }
    if ((tasks.isEmpty() && chargersOnLanes.isEmpty()) || goingFirst.remove(agent)) {
      return Optional.empty();
    }
    List<Integer> riders = lessUrgentRiders(pair);
    List<LongStay> charging = chargingStays(agent);
    if (riders.isEmpty() && charging.isEmpty()) {
      return Optional.empty();
    }
    Optional<TripForecast> trip =
        forecast(pair, budget.get()).filter(forecast -> forecast.delay() >= LongStay.SECONDS);
    if (trip.isEmpty()) {
      return Optional.empty();
    }
    Optional<LongStay> stay =
        trip.get()
            .cause()
            .filter(
                cause ->
                    charging.stream()
                        .anyMatch(
                            one ->
                                one.agent() == cause.agent()
                                    && Math.abs(one.until() - cause.until()) < LongStay.SECONDS));
    if (stay.isPresent()) {
      return pass(stay.get(), trip.get());
    }
    List<Integer> ahead =
        riders.stream().filter(rider -> isAhead(rider, trip.get().route())).toList();
    return ahead.isEmpty() ? Optional.empty() : goFirst(agent, ahead);
  }

  private Optional<KnownWaits.Advice> pass(LongStay charging, TripForecast trip) {
    double now = traffic.start();
    Respite last = respites.get(charging.agent());
    if (trip.delay() <= 2 * trip.unhindered()) {
      return Optional.empty();
    }
    if (last != null && now < last.until) {
      return last.until < charging.until() - LongStay.SECONDS
          ? Optional.of(new KnownWaits.Advice(trip.agent(), last.until, false))
          : Optional.empty();
    }
    double seconds = last != null && now < last.chargingEnds ? 2 * last.seconds : FIRST_RESPITE;
    respites.put(charging.agent(), new Respite(now + seconds, seconds, charging.until() + seconds));
    return goFirst(trip.agent(), List.of(charging.agent()));
  }

  private Optional<KnownWaits.Advice> goFirst(int agent, List<Integer> others) {
    others.forEach(round::withdrawTail);
    goingFirst.add(agent);
    return Optional.of(new KnownWaits.Advice(agent, traffic.start() + Call.TICK, true));
  }

  /** Lists the long stays on chargers that lie on lanes, other than for a task's stop. */
  private List<LongStay> chargingStays(int agent) {
    return chargersOnLanes.stream()
        .flatMap(
            charger ->
                LongStay.at(
                    traffic, traffic.vertexFor(agent, charger), agent, Double.POSITIVE_INFINITY)
                    .filter(
                        stay ->
                            traffic.typeOf(stay.agent()).battery().isPresent()
                                && round.committedSteps(stay.agent()).stream()
                                    .noneMatch(
                                        step ->
                                            step.isStop()
                                                && step.duration() >= LongStay.SECONDS
                                                && step.target()
                                                    == traffic.vertexFor(stay.agent(), charger)))
                    .stream())
        .toList();
  }

  /**
   * Lists the agents whose far less urgent tasks have a lift booked, but not for the next moments.
   */
  private List<Integer> lessUrgentRiders(Assignment pair) {
    WaitingTask urgent = pair.task();
    return tasks.entrySet().stream()
        .filter(
            other ->
                other.getValue().rank() > urgent.rank()
                    && headStart(urgent) >= headStart(other.getValue()) + MORE_URGENT)
        .map(Map.Entry::getKey)
        .filter(
            other ->
                nextUseOfLift(other)
                    .filter(step -> step.begin() >= traffic.start() + LongStay.SECONDS)
                    .isPresent())
        .toList();
  }

  private Optional<Step> nextUseOfLift(int agent) {
    return round.committedSteps(agent).stream()
        .filter(
            step ->
                step.isMove()
                    && step.end() > traffic.start()
                    && facilities.liftAt(step.target()) >= 0)
        .findFirst();
  }

  /** Returns whether the rider has booked a lift that the route takes after it. */
  private boolean isAhead(int rider, Route route) {
    Step booked = nextUseOfLift(rider).orElseThrow();
    Roadmap roadmap = traffic.network().roadmap();
    return IntStream.range(0, route.moveCount())
        .anyMatch(
            move ->
                route.departure(move) > booked.begin()
                    && facilities.liftAt(roadmap.target(route.edge(move)))
                        == facilities.liftAt(booked.target()));
  }

  /** If the search fails, the planners will meet the same fault, and lay it on the task. */
  private Optional<TripForecast> forecast(Assignment pair, Budget budget) {
    List<Stop> stops = pair.task().stopsLeft();
    List<Stop> next = traffic.stopsFor(pair.agent(), stops.subList(0, Math.min(2, stops.size())));
    try {
      return search
          .get()
          .flatMap(
              routes ->
                  TripForecast.of(
                      routes, traffic, pair.agent(), next, budget.part(budget.remaining() / 4)));
    } catch (RuntimeException fault) {
      return Optional.empty();
    }
  }

  private static double headStart(WaitingTask task) {
    return task.released() - task.rank();
  }

  private static boolean isOnALane(Roadmap roadmap, int charger) {
    return IntStream.range(0, roadmap.layers().size())
        .map(layer -> roadmap.inLayer(layer, charger))
        .anyMatch(
            vertex ->
                roadmap.endEdge(vertex) - roadmap.firstEdge(vertex) > 1
                    || IntStream.range(roadmap.firstEdge(vertex), roadmap.endEdge(vertex))
                        .anyMatch(edge -> roadmap.reverseOf(edge) < 0));
  }
}
