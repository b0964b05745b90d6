package org.cplp.dispatch.internal.dense;

import java.util.List;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Traffic;
import org.cplp.dispatch.internal.forecast.KnownWaits;
import org.cplp.dispatch.internal.forecast.OneWayTrips;
import org.cplp.dispatch.internal.queue.Assignment;
import org.cplp.dispatch.internal.queue.AssignmentPhase;
import org.cplp.dispatch.internal.queue.Backlog;
import org.cplp.dispatch.internal.queue.Call;
import org.cplp.dispatch.internal.queue.TaskQueues;
import org.cplp.dispatch.internal.station.Stations;

/** In dense traffic, hands tasks to the windows, and takes back those that make no headway. */
public final class SendingPhase {
  private final Round round;
  private final Traffic traffic;
  private final TaskQueues queues;
  private final Backlog backlog;
  private final AssignmentPhase assignment;
  private final KnownWaits waits;
  private final Stations stations;
  private final StationQueues atStations;

  public SendingPhase(
      Round round,
      TaskQueues queues,
      AssignmentPhase assignment,
      KnownWaits waits,
      Stations stations) {
    this.round = round;
    this.queues = queues;
    this.assignment = assignment;
    this.waits = waits;
    this.stations = stations;
    atStations = new StationQueues(round, stations);
    traffic = round.traffic();
    backlog = queues.backlog();
  }

  /** Sends the free agents to tasks. That takes no search, so it goes on until none is left. */
  public void sendAgents(WindowPhases dense, Call call) {
    if (!queues.hasPrioritizedPair()
        && round.availableCount() > 0
        && queues.overdueTime() <= traffic.start()) {
      WaitingTask task = backlog.highest().orElseThrow();
      Arrivals arrivals = round.arrivals(task);
      IntStream.generate(() -> arrivals.next(Double.POSITIVE_INFINITY))
          .takeWhile(agent -> agent >= 0)
          .filter(round::isFree)
          .limit(1)
          .mapToObj(agent -> new Assignment(task, agent))
          .flatMap(pair -> stations.admit(List.of(pair)).stream())
          .findFirst()
          .ifPresent(
              pair -> {
                queues.prioritized().set(task, Double.POSITIVE_INFINITY);
                send(dense, pair, call);
              });
    }
    do {
      stations.callNextTasks();
      stations.admit(assignment.assignTasks(true)).forEach(pair -> send(dense, pair, call));
    } while ((queues.hasMoreToOffer() || stations.nextCallTime() <= traffic.start())
        && call.budget().allows(1));
  }

  /** Has the robots that are early at a busy station wait to one side. */
  public void queueAtStations(WindowPhases dense) {
    atStations.direct(dense);
  }

  /** Call this when windows are not in use. */
  public void endQueues() {
    atStations.clear();
  }

  /** Hands the tasks that windows have failed to the clearing planner. */
  public void takeOverStalledTasks(WindowPhases dense, Call call) {
    call.takeChanges();
    for (Assignment pair : dense.stalled()) {

      dense.drop(pair.task());
      queues.setBack(pair.task());
    }
    // A station may have become busy since the agent was sent.
    for (Assignment pair : waits.siteHasLongStops() ? dense.heldUp() : List.<Assignment>of()) {
      double time =
          atStations.holds(pair.task()) ? Double.NEGATIVE_INFINITY : waits.timeToSend(pair);
      if (time > traffic.start()) {
        dense.drop(pair.task());
        queues.postpone(pair, time);
      }
    }
  }

  private void send(WindowPhases dense, Assignment pair, Call call) {
    if (!WindowPhases.suit(pair, traffic)) {
      queues.setBack(pair.task());
      return;
    }
    double time =
        OneWayTrips.shouldComeLater(round, pair)
            ? traffic.start() + Call.IDLE_POLL
            : waits.timeToSend(pair);
    if (time > traffic.start()) {
      queues.postpone(pair, time);
      return;
    }
    backlog.remove(pair.task());
    backlog.newlyFree().remove(pair.agent());
    backlog.offerEarmarked(pair.agent());
    stations.noteSent(pair);
    dense.send(pair).ifPresent(call.changes()::taskChanged);
  }
}
