package org.cplp.dispatch.internal.queue;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.Verdict;

/**
 * The record of a task's failures. Attempts come in rounds: each tries the nearest agents in turn,
 * with more effort than the round before.
 */
public final class FailedAttempts {
  public static final int MAX_EFFORT = 3;

  /**
   * By round, the attempts that may give up before it ends; the last holds for a blocked task.
   * Proofs are not counted.
   */
  private static final List<Integer> GIVE_UPS = List.of(1, 2, 5, 2);

  private static final int MAX_TRIED = 64;

  /** A search that a planner keeps is given this many more calls in a round. */
  private static final int MAX_CONTINUATIONS = 2000;

  private final WaitingTask task;
  private int continuations;
  private final int stopsLeft;
  private final Set<Integer> tried = new LinkedHashSet<>();
  private final Set<Integer> blockers = new LinkedHashSet<>();
  private int round;
  private int gaveUp;
  private boolean lacksCharge;
  private boolean betweenRounds;

  /** When to try again; the set of due tasks is sorted by it. */
  double retryAt;

  /** The earliest retry that a change in the surroundings can bring about. */
  double earlyRetryAt;

  /** The fleet's count of plan changes when this round began. */
  long changesSeen;

  /** A task that is blocked already has had the rounds of lower effort. */
  FailedAttempts(WaitingTask task) {
    this.task = task;
    stopsLeft = task.stopsLeft().size();
    round = task.isBlocked() ? MAX_EFFORT - 1 : 0;
  }

  WaitingTask task() {
    return task;
  }

  /** Returns whether the task has the same stops left as when it first failed. */
  boolean isUnchanged() {
    return task.stopsLeft().size() == stopsLeft;
  }

  /** Sums up the round that has ended. */
  Verdict verdict() {
    return new Verdict(
        isProved() ? Verdict.Kind.IMPOSSIBLE : Verdict.Kind.GAVE_UP,
        List.copyOf(blockers),
        lacksCharge);
  }

  int effort() {
    return Math.min(MAX_EFFORT, round + 1);
  }

  /** Returns how many rounds have failed before this one. */
  int round() {
    return round;
  }

  /** Begins the next round, if the last has ended. */
  void resume(long changes) {
    if (betweenRounds) {
      betweenRounds = false;
      round++;
      gaveUp = 0;
      lacksCharge = false;
      tried.clear();
      continuations = 0;
      blockers.clear();
      changesSeen = changes;
    }
  }

  public void record(int agent, Verdict verdict) {
    tried.add(agent);
    lacksCharge |= verdict.lacksCharge();
    // Those in the nearest agent's way say most about the place.
    if (blockers.isEmpty()) {
      blockers.addAll(verdict.blockers());
    }
    gaveUp += verdict.kind() == Verdict.Kind.IMPOSSIBLE ? 0 : 1;
  }

  /** Returns whether the attempt should go on at the next call, instead of being recorded. */
  boolean continues(Verdict verdict) {
    return verdict.kind() == Verdict.Kind.UNFINISHED && continuations++ < MAX_CONTINUATIONS;
  }

  boolean hasTriedEnough() {
    return gaveUp >= GIVE_UPS.get(Math.min(round, GIVE_UPS.size() - 1))
        || tried.size() >= MAX_TRIED;
  }

  void endRound() {
    betweenRounds = true;
  }

  /** At the end of a round, returns whether it proved the task impossible for every agent. */
  boolean isProved() {
    return gaveUp == 0 && tried.size() < MAX_TRIED;
  }

  Set<Integer> tried() {
    return tried;
  }

  Set<Integer> blockers() {
    return blockers;
  }
}
