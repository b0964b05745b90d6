package org.cplp.dispatch.internal.queue;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Conflicts;

/**
 * The tasks that have failed: when each is tried again, with whom, and when it counts as blocked.
 */
public final class Retries {
  private static final double FIRST_BACK_OFF = 10;
  private static final double MAX_BACK_OFF = 300;

  /** When a robot in the way moves, only this share of the back-off is waited out. */
  private static final double EARLY_SHARE = 0.25;

  /**
   * Seconds between looks for an agent, while all that could serve a task are in the middle of
   * jobs.
   */
  private static final double LOADED_POLL = 1;

  private final Round round;
  private final Map<WaitingTask, FailedAttempts> all = new LinkedHashMap<>();
  private final NavigableSet<FailedAttempts> queue =
      new TreeSet<>(
          Comparator.<FailedAttempts>comparingDouble(failures -> failures.retryAt)
              .thenComparing(FailedAttempts::task, WaitingTask.BY_PRIORITY));

  /** Blocked tasks that nothing has changed for: trying them again would give the same answer. */
  private final Set<FailedAttempts> parked = new LinkedHashSet<>();

  private final Map<Integer, Set<FailedAttempts>> blockedBy = new HashMap<>();
  private final Predicate<WaitingTask> waitsForLoadedAgent;
  private long changes;

  /**
   * @param waitsForLoadedAgent whether an agent that is in the middle of a job may serve the task
   *     later
   */
  Retries(Round round, Predicate<WaitingTask> waitsForLoadedAgent) {
    this.waitsForLoadedAgent = waitsForLoadedAgent;
    this.round = round;
  }

  /** Takes a task that is to be tried here from now on. */
  FailedAttempts add(WaitingTask task) {
    forget(task);
    FailedAttempts failures = new FailedAttempts(task);
    failures.changesSeen = changes;
    failures.retryAt = round.traffic().start();
    all.put(task, failures);
    queue.add(failures);
    return failures;
  }

  /** Returns whether the task is tried here, and has got no further since it failed. */
  boolean holds(WaitingTask task) {
    FailedAttempts failures = all.isEmpty() ? null : all.get(task);
    return failures != null && failures.isUnchanged();
  }

  void forget(WaitingTask task) {
    FailedAttempts failures = all.isEmpty() ? null : all.remove(task);
    if (failures != null) {
      queue.remove(failures);
      parked.remove(failures);
      unwatch(failures);
    }
  }

  /** Gives every task a fresh start, now. */
  void retryAll() {
    List.copyOf(all.keySet()).stream().filter(WaitingTask::isWaiting).forEach(this::add);
  }

  void sortAgain() {
    Backlog.sortAgain(queue);
  }

  void trafficChanged() {
    changes++;
    if (!parked.isEmpty()) {
      queue.addAll(parked);
      parked.clear();
    }
  }

  public void planChanged(int agent) {
    trafficChanged();
    for (FailedAttempts failures : blockedBy.getOrDefault(agent, Set.of())) {
      queue.remove(failures);
      failures.retryAt = failures.earlyRetryAt;
      queue.add(failures);
    }
  }

  double nextRetry() {
    return queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.first().retryAt;
  }

  /** Returns the next task that is due, ready for an attempt. */
  Optional<FailedAttempts> due() {
    if (nextRetry() > round.traffic().start() + Conflicts.TOLERANCE) {
      return Optional.empty();
    }
    FailedAttempts failures = queue.first();
    unwatch(failures);
    failures.resume(changes);
    return Optional.of(failures);
  }

  /** Returns the nearest agent that this round has not tried, or ends the round and returns -1. */
  int nextAgent(FailedAttempts failures) {
    if (!failures.hasTriedEnough() && round.hasRoute(failures.task())) {
      Arrivals arrivals = round.arrivals(failures.task());
      for (int agent = arrivals.next(Double.POSITIVE_INFINITY);
          agent >= 0;
          agent = arrivals.next(Double.POSITIVE_INFINITY)) {
        if (!failures.tried().contains(agent)) {
          return agent;
        }
      }
    }
    endRound(failures);
    return -1;
  }

  /**
   * Has the same agent tried again at the next call, where the planner will go on with its search.
   */
  void continueLater(FailedAttempts failures) {
    queue.remove(failures);
    failures.retryAt = round.traffic().start() + Call.TICK;
    queue.add(failures);
  }

  private void endRound(FailedAttempts failures) {
    queue.remove(failures);
    if (failures.tried().isEmpty()
        && !failures.task().isBlocked()
        && round.hasRoute(failures.task())
        && waitsForLoadedAgent.test(failures.task())) {
      failures.retryAt = round.traffic().start() + LOADED_POLL;
      queue.add(failures);
      return;
    }
    failures.endRound();
    double now = round.traffic().start();
    if (!failures.isProved() && failures.effort() < FailedAttempts.MAX_EFFORT) {
      failures.retryAt = now + Call.TICK;
      queue.add(failures);
      return;
    }
    WaitingTask task = failures.task();
    round.block(
        task,
        failures.tried().isEmpty()
            ? round.whyNoRoute(task)
            : round.whyNoPlan(task, List.copyOf(failures.tried()), failures.verdict()));
    double backOff =
        Math.min(
            MAX_BACK_OFF,
            Math.scalb(
                FIRST_BACK_OFF, Math.max(0, failures.round() + 1 - FailedAttempts.MAX_EFFORT)));
    failures.retryAt = now + backOff;
    failures.earlyRetryAt = now + EARLY_SHARE * backOff;
    (failures.changesSeen == changes ? parked : queue).add(failures);
    failures
        .blockers()
        .forEach(
            agent -> blockedBy.computeIfAbsent(agent, key -> new LinkedHashSet<>()).add(failures));
  }

  private void unwatch(FailedAttempts failures) {
    for (int agent : failures.blockers()) {
      blockedBy.computeIfPresent(
          agent, (key, watched) -> watched.remove(failures) && watched.isEmpty() ? null : watched);
    }
  }
}
