package org.cplp.orchestrator.internal.tasks;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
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

  private final Set<Integer> tried = new LinkedHashSet<>();
  private final Set<Integer> blockers = new LinkedHashSet<>();
  private int round;
  private int gaveUp;
  private boolean betweenRounds;

  /** When to try again; the set of due tasks is sorted by it. */
  public double retryAt;

  /** The earliest retry that a change in the surroundings can bring about. */
  public double earlyRetryAt;

  /** The fleet's count of plan changes when this round began. */
  public long changesSeen;

  public int effort() {
    return Math.min(MAX_EFFORT, round + 1);
  }

  /** Returns how many rounds have failed before this one. */
  public int round() {
    return round;
  }

  /** Begins the next round, if the last has ended. */
  public void resume(long changes) {
    if (betweenRounds) {
      betweenRounds = false;
      round++;
      gaveUp = 0;
      tried.clear();
      blockers.clear();
      changesSeen = changes;
    }
  }

  public void record(int agent, Verdict verdict) {
    tried.add(agent);
    // Those in the nearest agent's way say most about the place.
    if (blockers.isEmpty()) {
      blockers.addAll(verdict.blockers());
    }
    gaveUp += verdict.kind() == Verdict.Kind.IMPOSSIBLE ? 0 : 1;
  }

  public boolean hasTriedEnough() {
    return gaveUp >= GIVE_UPS.get(Math.min(round, GIVE_UPS.size() - 1))
        || tried.size() >= MAX_TRIED;
  }

  public void endRound() {
    betweenRounds = true;
  }

  /** At the end of a round, returns whether it proved the task impossible for every agent. */
  public boolean isProved() {
    return gaveUp == 0 && tried.size() < MAX_TRIED;
  }

  public Set<Integer> tried() {
    return tried;
  }

  public Set<Integer> blockers() {
    return blockers;
  }
}
