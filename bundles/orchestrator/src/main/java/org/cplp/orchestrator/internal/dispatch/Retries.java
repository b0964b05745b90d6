package org.cplp.orchestrator.internal.dispatch;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Conflicts;
import org.cplp.orchestrator.internal.tasks.FailedAttempts;
import org.cplp.orchestrator.internal.tasks.TaskEntry;

/**
 * The tasks that have failed: when each is tried again, with whom, and when it counts as blocked.
 */
final class Retries {
  private static final double FIRST_BACK_OFF = 10;
  private static final double MAX_BACK_OFF = 300;

  /** When a robot in the way moves, only this share of the back-off is waited out. */
  private static final double EARLY_SHARE = 0.25;

  private final Workspace workspace;
  private final NavigableSet<TaskEntry> queue =
      new TreeSet<>(
          Comparator.<TaskEntry>comparingDouble(entry -> failuresOf(entry).retryAt)
              .thenComparing(TaskEntry.BY_PRIORITY));
  // Blocked tasks that nothing has changed for: trying them again would give the same answer.
  private final Set<TaskEntry> parked = new LinkedHashSet<>();
  private final Map<Integer, Set<TaskEntry>> blockedBy = new HashMap<>();
  private long changes;

  Retries(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Takes back a task that had failed before the workspace was built. */
  void restore(TaskEntry entry) {
    failuresOf(entry).retryAt = workspace.draft().start();
    failuresOf(entry).changesSeen = -1;
    queue.add(entry);
  }

  /** Takes a task that is to be tried here from now on. */
  void add(TaskEntry entry) {
    entry.failures = new FailedAttempts();
    entry.failures.changesSeen = changes;
    entry.failures.retryAt = workspace.draft().start();
    queue.add(entry);
  }

  void forget(TaskEntry entry) {
    if (entry.failures != null) {
      queue.remove(entry);
      parked.remove(entry);
      unwatch(entry);
    }
  }

  void planChanged(int agent) {
    changes++;
    if (!parked.isEmpty()) {
      queue.addAll(parked);
      parked.clear();
    }
    for (TaskEntry entry : blockedBy.getOrDefault(agent, Set.of())) {
      queue.remove(entry);
      failuresOf(entry).retryAt = failuresOf(entry).earlyRetryAt;
      queue.add(entry);
    }
  }

  double nextRetry() {
    return queue.isEmpty() ? POSITIVE_INFINITY : failuresOf(queue.first()).retryAt;
  }

  /** Returns the next task that is due, ready for an attempt. */
  Optional<TaskEntry> due() {
    if (nextRetry() > workspace.draft().start() + Conflicts.TOLERANCE) {
      return Optional.empty();
    }
    TaskEntry entry = queue.first();
    unwatch(entry);
    failuresOf(entry).resume(changes);
    return Optional.of(entry);
  }

  /** Returns the nearest agent that this round has not tried, or ends the round and returns -1. */
  int nextAgent(TaskEntry entry) {
    FailedAttempts failures = failuresOf(entry);
    if (!failures.hasTriedEnough() && workspace.brokenLeg(entry) < 0) {
      Arrivals arrivals = workspace.arrivals(entry);
      for (int agent = arrivals.next(POSITIVE_INFINITY);
          agent >= 0;
          agent = arrivals.next(POSITIVE_INFINITY)) {
        if (!failures.tried().contains(agent)) {
          return agent;
        }
      }
    }
    endRound(entry, failures);
    return -1;
  }

  static FailedAttempts failuresOf(TaskEntry entry) {
    return requireNonNull(entry.failures);
  }

  private void endRound(TaskEntry entry, FailedAttempts failures) {
    queue.remove(entry);
    failures.endRound();
    double now = workspace.draft().start();
    if (!failures.isProved() && failures.effort() < FailedAttempts.MAX_EFFORT) {
      failures.retryAt = now + Dispatcher.TICK;
      queue.add(entry);
      return;
    }
    workspace
        .tasks()
        .block(
            entry,
            failures.tried().isEmpty()
                ? BlockReasons.noRoute(workspace, entry)
                : BlockReasons.inTheWay(workspace, entry, failures));
    double backOff =
        Math.min(
            MAX_BACK_OFF,
            Math.scalb(
                FIRST_BACK_OFF, Math.max(0, failures.round() + 1 - FailedAttempts.MAX_EFFORT)));
    failures.retryAt = now + backOff;
    failures.earlyRetryAt = now + EARLY_SHARE * backOff;
    (failures.changesSeen == changes ? parked : queue).add(entry);
    failures
        .blockers()
        .forEach(
            agent -> blockedBy.computeIfAbsent(agent, key -> new LinkedHashSet<>()).add(entry));
  }

  private void unwatch(TaskEntry entry) {
    for (int agent : failuresOf(entry).blockers()) {
      blockedBy.computeIfPresent(
          agent, (key, entries) -> entries.remove(entry) && entries.isEmpty() ? null : entries);
    }
  }
}
