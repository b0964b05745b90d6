package org.cplp.dispatch.internal;

import java.util.Optional;
import java.util.function.Supplier;
import org.cplp.api.dispatch.ChangeListener;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.RouteSearch;
import org.cplp.dispatch.internal.dense.MethodChoice;
import org.cplp.dispatch.internal.dense.SendingPhase;
import org.cplp.dispatch.internal.dense.WindowPhases;
import org.cplp.dispatch.internal.forecast.GivingWay;
import org.cplp.dispatch.internal.forecast.KnownWaits;
import org.cplp.dispatch.internal.idle.IdlePhase;
import org.cplp.dispatch.internal.queue.AssignmentPhase;
import org.cplp.dispatch.internal.queue.Call;
import org.cplp.dispatch.internal.queue.RetryPhase;
import org.cplp.dispatch.internal.queue.TaskQueues;
import org.cplp.dispatch.internal.station.Stations;
import org.cplp.dispatch.internal.whole.WholeTaskPhase;

/** The phases of the default policy at one site. It tells each of them of the site's changes. */
final class DefaultPhases implements ChangeListener {
  final MethodChoice method;
  final TaskQueues queues;
  final Stations stations;
  final AssignmentPhase assignment;
  final WholeTaskPhase wholeTasks;
  final SendingPhase sending;
  final RetryPhase retries;
  final IdlePhase idle;
  private final Round round;
  private final KnownWaits waits;
  private boolean anyWithdrawn;

  DefaultPhases(Round round, Supplier<Optional<RouteSearch>> search) {
    this.round = round;
    method = new MethodChoice(round);
    queues = new TaskQueues(round, method::underWayCount);
    stations = new Stations(round, queues);
    waits = new KnownWaits(round, search, stations::plannedWait);
    idle = new IdlePhase(round, queues.backlog());
    assignment = new AssignmentPhase(round, queues);
    wholeTasks = new WholeTaskPhase(round, queues, new GivingWay(round, search), waits, stations);
    sending = new SendingPhase(round, queues, assignment, waits, stations);
    retries = new RetryPhase(round, queues.retries());
  }

  /** Takes in all that has changed since the last call. */
  Call beginCall() {
    Call call = Call.begin(round, this);
    call.takeChanges();
    if (anyWithdrawn) {
      // An agent may have got a job back, and cannot go on to the next.
      anyWithdrawn = false;
      method.windows().ifPresent(dense -> dense.floorChanged().forEach(this::taskChanged));
    }
    resumePostponed(round.traffic().start());
    stations.formLines();
    queues.setMadeProgress(false);
    return call;
  }

  @Override
  public void taskChanged(WaitingTask task) {
    waits.taskChanged(task);
    stations.taskChanged(task);
    queues.postponed().remove(task);
    idle.taskChanged(task);
    queues.prioritized().taskChanged(task);
    Optional<WindowPhases> windows = method.windows();
    if (windows.isEmpty() || !windows.get().follow(task)) {
      queues.file(task);
      stations.holdIfLined(task);
    }
  }

  @Override
  public void agentFreed(int agent) {
    idle.agentFreed(agent);
    queues.backlog().newlyFree().add(agent);
  }

  @Override
  public void planExtended(int agent) {
    idle.planExtended();
    queues.planExtended(agent);
  }

  @Override
  public void planWithdrawn(int agent) {
    anyWithdrawn = true;
    idle.planWithdrawn(agent);
    resumePostponed(Double.POSITIVE_INFINITY);
    queues.retries().planChanged(agent);
  }

  @Override
  public void plansRetimed() {
    resumePostponed(Double.POSITIVE_INFINITY);
    queues.plansRetimed();
    stations.lookAgain();
  }

  @Override
  public void ranksChanged() {
    queues.ranksChanged();
    stations.ranksChanged();
  }

  @Override
  public void floorChanged() {
    method.windows().ifPresent(dense -> dense.floorChanged().forEach(this::taskChanged));
    resumePostponed(Double.POSITIVE_INFINITY);
    idle.floorChanged();
    queues.floorChanged();
    stations.floorChanged();
  }

  private void resumePostponed(double time) {
    for (WaitingTask task : queues.postponed().takeDue(time)) {
      taskChanged(task);
    }
  }
}
