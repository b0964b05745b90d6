package org.cplp.dispatch.internal.forecast;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.Traffic;
import org.cplp.dispatch.internal.queue.Assignment;
import org.cplp.dispatch.internal.queue.Call;

/**
 * Keeps agents from being sent into a long wait, such as behind a long stop in an aisle. It looks
 * for another agent, has a long stop that has not begun give way, or postpones the task.
 */
public final class KnownWaits {
  /**
   * What to do with a pair: plan it with this agent, but not before this time.
   *
   * @param goesFirst whether another agent has been asked to give way to it
   */
  public record Advice(int agent, double notBefore, boolean goesFirst) {
    static Advice go(int agent) {
      return new Advice(agent, Double.NEGATIVE_INFINITY, false);
    }
  }

  private static final int OTHER_AGENTS = 6;

  /** A task is no longer postponed once lower tasks have taken its turn this often. */
  private static final int MAX_LOST_TURNS = 3;

  private final Round round;
  private final Traffic traffic;
  private final Supplier<Optional<RouteSearch>> search;
  private final ToDoubleFunction<WaitingTask> plannedWait;

  /** For each task that has been postponed, the turns that it has lost. */
  private final Map<WaitingTask, Integer> lostTurns = new HashMap<>();

  /** For each agent that has given way, the time before which it need not do so again. */
  private final Map<Integer, Double> sparedUntil = new HashMap<>();

  /** The postponed tasks for which the latest task with a long stop was a lower one. */
  private final Set<WaitingTask> overtaken = new HashSet<>();

  private boolean siteHasLongStops;

  /**
   * @param plannedWait the seconds that a task's agent is meant to queue at stations. They do not
   *     count as a delay
   */
  public KnownWaits(
      Round round,
      Supplier<Optional<RouteSearch>> search,
      ToDoubleFunction<WaitingTask> plannedWait) {
    this.plannedWait = plannedWait;
    this.round = round;
    this.search = search;
    traffic = round.traffic();
    for (int agent = 0; agent < traffic.agentCount(); agent++) {
      for (Step step : round.committedSteps(agent)) {
        siteHasLongStops |= !step.isMove() && step.duration() >= LongStay.SECONDS;
      }
    }
  }

  public void taskChanged(WaitingTask task) {
    boolean isLong = LongStay.isIn(task);
    siteHasLongStops |= isLong;
    if (siteHasLongStops && !task.isWaiting()) {
      lostTurns.remove(task);
      overtaken.remove(task);
      if (isLong) {
        noteTurnTaken(task);
      }
    }
  }

  /** Until this holds, there is nothing to foresee. */
  public boolean siteHasLongStops() {
    return siteHasLongStops;
  }

  public Advice advise(Assignment pair, List<Stop> stops, Budget budget) {
    Optional<TripForecast> first =
        mayWait(pair.task()) ? forecast(pair.agent(), stops, budget) : Optional.empty();
    if (first.isEmpty()
        || first.get().delay() < LongStay.SECONDS + plannedWait.applyAsDouble(pair.task())) {
      return Advice.go(pair.agent());
    }
    TripForecast best = bestOf(first.get(), pair.task(), stops, budget);
    if (best.agent() != pair.agent() && !round.isFree(best.agent())) {
      return postpone(pair, traffic.endTime(best.agent()));
    }
    if (best.delay() < LongStay.SECONDS || best.cause().isEmpty()) {
      return Advice.go(best.agent());
    }
    LongStay stay = best.cause().get();
    if (shouldGiveWay(stay, best)) {
      sparedUntil.put(stay.agent(), stay.until());
      round.withdrawTail(stay.agent());
      return new Advice(best.agent(), traffic.start() + Call.TICK, true);
    }
    return postpone(
        pair, Math.min(stay.until(), traffic.start() + best.delay()) - LongStay.SECONDS / 2);
  }

  /** In dense traffic only the next stop is looked at. Returns when to send the agent there. */
  public double timeToSend(Assignment pair) {
    if (!mayWait(pair.task())) {
      return Double.NEGATIVE_INFINITY;
    }
    int stop = traffic.vertexFor(pair.agent(), pair.task().stopsLeft().get(0).vertex());
    Optional<LongStay> stay =
        LongStay.at(traffic, stop, pair.agent(), traffic.start() + LongStay.SECONDS);
    if (stay.isEmpty()) {
      return Double.NEGATIVE_INFINITY;
    }
    double leave =
        stay.get().until() - traffic.travelTimes().to(stop).time(traffic.endVertex(pair.agent()));
    return leave < traffic.start() + LongStay.SECONDS + plannedWait.applyAsDouble(pair.task())
        ? Double.NEGATIVE_INFINITY
        : postpone(pair, leave - LongStay.SECONDS / 2).notBefore();
  }

  private boolean mayWait(WaitingTask task) {
    return siteHasLongStops && lostTurns.getOrDefault(task, 0) < MAX_LOST_TURNS;
  }

  private Advice postpone(Assignment pair, double until) {
    lostTurns.putIfAbsent(pair.task(), 0);
    if (overtaken.remove(pair.task())) {
      lostTurns.merge(pair.task(), 1, Integer::sum);
    }
    return new Advice(pair.agent(), until, false);
  }

  /**
   * Only finitely many tasks are higher than a given one, so waiting for those is no starvation.
   */
  private void noteTurnTaken(WaitingTask taker) {
    for (WaitingTask postponed : lostTurns.keySet()) {
      if (WaitingTask.BY_PRIORITY.compare(taker, postponed) > 0) {
        overtaken.add(postponed);
      } else {
        overtaken.remove(postponed);
      }
    }
  }

  private boolean shouldGiveWay(LongStay stay, TripForecast waiting) {
    return stay.from() > traffic.start()
        && waiting.delay() > 2 * waiting.unhindered()
        && sparedUntil.getOrDefault(stay.agent(), Double.NEGATIVE_INFINITY) <= traffic.start();
  }

  private TripForecast bestOf(
      TripForecast first, WaitingTask task, List<Stop> stops, Budget budget) {
    TripForecast best = first;
    Arrivals arrivals = round.arrivals(task);
    for (int count = 0; count < OTHER_AGENTS && best.delay() >= LongStay.SECONDS; count++) {
      int agent = arrivals.next(best.end() - LongStay.SECONDS);
      if (agent < 0) {
        break;
      }
      Optional<TripForecast> other =
          agent == first.agent() ? Optional.empty() : forecast(agent, stops, budget);
      if (other.isPresent() && other.get().end() < best.end() - LongStay.SECONDS) {
        best = other.get();
      }
    }
    return best;
  }

  /** If the search fails, the planners will meet the same fault, and lay it on the task. */
  private Optional<TripForecast> forecast(int agent, List<Stop> stops, Budget budget) {
    try {
      return search
          .get()
          .flatMap(
              routes ->
                  TripForecast.of(
                      routes,
                      traffic,
                      agent,
                      traffic.stopsFor(agent, stops),
                      budget.part(budget.remaining() / 4)));
    } catch (RuntimeException fault) {
      return Optional.empty();
    }
  }
}
