package org.cplp.dispatch.internal.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Traffic;
import org.cplp.api.planning.Verdict;
import org.cplp.dispatch.internal.forecast.GivingWay;
import org.cplp.dispatch.internal.forecast.KnownWaits;
import org.cplp.dispatch.internal.forecast.OneWayTrips;
import org.cplp.dispatch.internal.queue.Assignment;
import org.cplp.dispatch.internal.queue.Backlog;
import org.cplp.dispatch.internal.queue.Call;
import org.cplp.dispatch.internal.queue.TaskQueues;
import org.cplp.dispatch.internal.station.Doorway;
import org.cplp.dispatch.internal.station.Places;
import org.cplp.dispatch.internal.station.Stations;

/** Plans each pair of task and agent to the task's end. */
public final class WholeTaskPhase {
  /** The first planner asked gets this fraction of an attempt; the clearing planner the rest. */
  private static final int FIRST_PLANNER_DIVISOR = 4;

  /** A job with more stops is planned a leg at a time, so that no one waits out the whole of it. */
  private static final int MOST_STOPS_AT_ONCE = 2;

  private final Round round;
  private final Traffic traffic;
  private final TaskQueues queues;
  private final Backlog backlog;
  private final KnownWaits waits;
  private final GivingWay givingWay;
  private final Stations stations;

  /**
   * The pairs that another agent's tentative steps may be withdrawn for. They come first in the
   * next call.
   */
  private final List<Assignment> givenWay = new ArrayList<>();

  public WholeTaskPhase(
      Round round, TaskQueues queues, GivingWay givingWay, KnownWaits waits, Stations stations) {
    this.stations = stations;
    this.round = round;
    this.queues = queues;
    this.waits = waits;
    this.givingWay = givingWay;
    traffic = round.traffic();
    backlog = queues.backlog();
    round.planByLegsAbove(MOST_STOPS_AT_ONCE);
  }

  /** Plans the pairs that another agent has just given way to, before that one is planned again. */
  public void planThoseGivenWay(Call call) {
    List<Assignment> pairs = List.copyOf(givenWay);
    givenWay.clear();
    for (Assignment pair : pairs) {
      if (pair.task().isWaiting() && backlog.contains(pair.task()) && round.hasRoute(pair.task())) {
        planIfStillWanted(pair, true, call);
      }
    }
  }

  /**
   * Makes a task that has waited long the prioritized one. Failing that, the first one assigned is.
   */
  public void serveOverdueTask(Call call) {
    if (!queues.hasPrioritizedPair()
        && queues.overdueTime() <= traffic.start() + Conflicts.TOLERANCE) {
      WaitingTask task = backlog.highest().orElseThrow();
      int agent = round.arrivals(task).next(Double.POSITIVE_INFINITY);
      if (agent < 0) {
        queues.setBack(task);
      } else {
        stations.admit(List.of(new Assignment(task, agent))).forEach(pair -> plan(pair, call));
      }
    }
  }

  public void planFirst(List<Assignment> pairs, Call call) {
    if (!pairs.isEmpty()) {
      planIfStillWanted(pairs.get(0), true, call);
    }
  }

  /** Plans as many of the other pairs as the budget allows. */
  public void planOthers(List<Assignment> pairs, Call call) {
    for (int i = 1; i < pairs.size(); i++) {
      planIfStillWanted(pairs.get(i), false, call);
    }
  }

  /** An earlier plan of this call may have served the task in passing, or moved the agent. */
  private void planIfStillWanted(Assignment pair, boolean whateverIsLeft, Call call) {
    if (!pair.task().isWaiting()) {
      backlog.newlyFree().add(pair.agent());
    } else if ((whateverIsLeft || call.budget().allows(1))
        && round.canServe(pair.agent(), pair.task())) {
      plan(pair, call);
    } else {
      backlog.review(pair.task());
    }
  }

  /** Plans the pair, unless it is better done later or by another agent. */
  private void plan(Assignment pair, Call call) {
    WaitingTask task = pair.task();
    if (OneWayTrips.shouldComeLater(round, pair)) {
      queues.postpone(pair, traffic.endTime(pair.agent()) + Call.IDLE_POLL);
      return;
    }
    Optional<KnownWaits.Advice> passing = givingWay.advise(pair, () -> call.budget().forAttempt(1));
    if (passing.isPresent()) {
      queues.postpone(pair, passing.get().notBefore());
      if (passing.get().goesFirst()) {
        givenWay.add(pair);
      }
      return;
    }
    if (!waits.siteHasLongStops()) {
      planNow(pair, call);
      return;
    }

    KnownWaits.Advice advice = waits.advise(pair, stopsToPlan(task), call.budget().forAttempt(1));
    Assignment advised = new Assignment(task, advice.agent());
    if (advice.agent() != pair.agent() && round.isFree(pair.agent())) {
      backlog.newlyFree().add(pair.agent());
    }
    if (advice.notBefore() <= traffic.start()) {
      planNow(advised, call);
    } else {
      queues.postpone(advised, advice.notBefore());
      if (advice.goesFirst()) {
        givenWay.add(advised);
      }
    }
  }

  private static List<Stop> stopsToPlan(WaitingTask task) {
    return task.task().stops().size() > MOST_STOPS_AT_ONCE
        ? task.stopsLeft().subList(0, 1)
        : task.stopsLeft();
  }

  /** Plans the way out of each busy station first, so that the next robot can follow closely. */
  private void emptyStations(Assignment pair, Call call) {
    for (Stop stop : stopsToPlan(pair.task())) {
      stations
          .busyDoorway(stop, pair.agent())
          .ifPresent(doorway -> empty(doorway, pair.agent(), call));
    }
  }

  private void empty(Doorway doorway, int next, Call call) {
    Places places = stations.places();
    for (int agent : places.restingAt(doorway.station()).filter(other -> other != next).toArray()) {
      places
          .exitFor(agent, doorway, vertex -> false)
          .ifPresent(exit -> round.sendTo(agent, exit, call.budget().forAttempt(1)));
    }
  }

  private void planNow(Assignment pair, Call call) {
    WaitingTask task = pair.task();
    if (stations.isAnyBusy()) {
      emptyStations(pair, call);
      if (!task.isWaiting() || !round.canServe(pair.agent(), task)) {
        backlog.review(task);
        return;
      }
    }
    Budget attempt = call.budget().forAttempt(1);
    Budget first = attempt.part(attempt.remaining() / FIRST_PLANNER_DIVISOR);
    boolean isPrioritized = !queues.hasPrioritizedPair();
    Verdict verdict =
        isPrioritized
            ? round.planPrioritized(task, pair.agent(), first)
            : round.planShort(
                task,
                pair.agent(),
                traffic.start() + round.horizon().orElse(Double.POSITIVE_INFINITY),
                first);
    if (!verdict.isPlanned()) {
      verdict = round.planClearing(task, pair.agent(), 1, attempt);
    }
    if (!verdict.isPlanned()) {
      queues.setBack(task).record(pair.agent(), verdict);
      backlog.newlyFree().add(pair.agent());
      return;
    }
    call.takeChanges();
    if (isPrioritized) {
      round.setPrioritized(task);
      queues
          .prioritized()
          .set(task, Math.min(task.completionTime(), traffic.endTime(pair.agent())));
    }
  }
}
