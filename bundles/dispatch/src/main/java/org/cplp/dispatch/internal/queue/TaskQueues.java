package org.cplp.dispatch.internal.queue;

import java.util.function.IntSupplier;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.Traffic;

/** Where the waiting tasks are kept: in the backlog, among the retries, or postponed. */
public final class TaskQueues {
  /** Seconds after which the highest task is prioritized, whatever the assignment thinks of it. */
  private static final double PATIENCE = 120;

  private final Round round;
  private final Traffic traffic;
  private final Backlog backlog;
  private final Retries retries;
  private final PostponedTasks postponed = new PostponedTasks();
  private final PrioritizedTask prioritized;
  private boolean madeProgress;

  /**
   * @param underWayCount how many tasks have left the queues, and are not planned to their end
   */
  public TaskQueues(Round round, IntSupplier underWayCount) {
    this.round = round;
    traffic = round.traffic();
    backlog = new Backlog(round, underWayCount);
    retries = new Retries(round, this::isWaitingForLoadedAgent);
    prioritized = new PrioritizedTask(round.prioritized());
  }

  public Backlog backlog() {
    return backlog;
  }

  public Retries retries() {
    return retries;
  }

  public PostponedTasks postponed() {
    return postponed;
  }

  public PrioritizedTask prioritized() {
    return prioritized;
  }

  public boolean hasPrioritizedPair() {
    return prioritized.lastsBeyond(traffic.start());
  }

  /** Puts a task that has changed where it now belongs. */
  public void file(WaitingTask task) {
    if (task.isWaiting() && retries.holds(task)) {
      return;
    }
    backlog.remove(task);
    retries.forget(task);
    if (!task.isWaiting()) {
      return;
    }
    prioritized.giveUp(task);
    if (task.isBlocked() || !round.hasRoute(task)) {
      retries.add(task);
    } else {
      backlog.add(task);
    }
  }

  /** Moves a task that has failed to the retries. */
  public FailedAttempts setBack(WaitingTask task) {
    takeOut(task);
    return retries.add(task);
  }

  public void postpone(Assignment pair, double until) {
    takeOut(pair.task());
    postponed.add(pair.task(), Math.max(until, traffic.start() + Call.TICK));
    if (round.isFree(pair.agent())) {
      backlog.newlyFree().add(pair.agent());
    }
  }

  public void planExtended(int agent) {
    madeProgress = true;
    backlog.newlyFree().remove(agent);
    backlog.offerEarmarked(agent);
    retries.planChanged(agent);
  }

  /**
   * Another agent may now be the best one to wait for. Tasks that have failed keep their back-off.
   */
  public void plansRetimed() {
    prioritized.retimed();
    backlog.reviewAll();
    retries.trafficChanged();
  }

  public void ranksChanged() {
    backlog.sortAgain();
    retries.sortAgain();
    backlog.reviewAll();
  }

  /** Gives every task a fresh start. One may have lost its route, or its agent. */
  public void floorChanged() {
    backlog.reviewAll();
    retries.retryAll();
    for (WaitingTask task : backlog.all()) {
      if (task.isWaiting() && !round.hasRoute(task)) {
        setBack(task);
      }
    }
  }

  /** After a call that made progress, the next one comes at once. */
  public void setMadeProgress(boolean made) {
    madeProgress = made;
  }

  /** Returns when a call is next needed, given the earliest time that other work asks for. */
  public double nextPlanningTime(double otherWork) {
    double soon = traffic.start() + Call.TICK;
    double next =
        Math.max(soon, Math.min(otherWork, Math.min(retries.nextRetry(), postponed.nextTime())));
    if (backlog.isEmpty()) {
      return next;
    }
    next = Math.min(next, round.nextPlanEnd());
    next = Math.min(next, Math.max(soon, Math.max(overdueTime(), prioritized.until())));
    if (round.availableCount() > 0 && backlog.unclaimedCount() > 0) {
      next = Math.min(next, madeProgress ? soon : traffic.start() + Call.IDLE_POLL);
    }
    return hasMoreToOffer() ? Math.min(next, soon) : next;
  }

  public boolean hasMoreToOffer() {
    return !backlog.newlyFree().isEmpty()
        || (backlog.hasUnreviewed() && !backlog.areAllAgentsBusy());
  }

  /** An agent in the middle of a job is not on offer, but will be. */
  boolean isWaitingForLoadedAgent(WaitingTask task) {
    return round.carriedTasks().stream()
        .anyMatch(
            carried ->
                !retries.holds(carried)
                    && (task.boundAgent() < 0 || task.boundAgent() == carried.boundAgent()));
  }

  public double overdueTime() {
    return backlog
        .highest()
        .map(task -> Math.min(task.rank(), task.released()) + PATIENCE)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns whether the task has failed or is postponed, so that no agent is about to take it. */
  public boolean isSetAside(WaitingTask task) {
    return retries.holds(task) || postponed.contains(task);
  }

  /** Takes the task out of the backlog. The caller must file it again. */
  public void takeOut(WaitingTask task) {
    prioritized.giveUp(task);
    madeProgress = true;
    backlog.remove(task);
  }
}
