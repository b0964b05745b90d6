package org.cplp.bench.internal;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.cplp.api.internal.Benchmarks;
import org.cplp.api.model.TaskState;

/**
 * Follows one fleet's run, and says when to abandon it. Too many robots jam, and planning for a jam
 * can take minutes that change no answer.
 */
final class TrialWatch {
  /** A run may trail by the smaller fleet's longest service time, but at least by this. */
  private static final double LEAST_SLACK_SECONDS = 120;

  private final Optional<FleetTrial> bestSmaller;
  private final Benchmarks.SizingProgress progress;
  private int completed;
  private double until = Double.POSITIVE_INFINITY;

  TrialWatch(List<FleetTrial> smaller, Benchmarks.SizingProgress progress) {
    this.progress = progress;
    bestSmaller =
        smaller.isEmpty()
            ? Optional.empty()
            : Optional.of(Collections.min(smaller, FleetTrial.BY_MERIT));
    moveLimit();
  }

  void taskChanged(TaskState state) {
    if (state.status() == TaskState.Status.COMPLETED) {
      completed++;
      moveLimit();
      progress.taskCompleted();
    }
  }

  /** Returns the time by which the next task must be complete. */
  double until() {
    return until;
  }

  private void moveLimit() {
    until =
        bestSmaller
            .filter(best -> completed < best.completions().size())
            .map(
                best ->
                    best.completions().get(completed)
                        + Math.max(LEAST_SLACK_SECONDS, best.summary().serviceMax()))
            .orElse(Double.POSITIVE_INFINITY);
  }
}
