package org.cplp.dispatch.internal.queue;

import java.util.Optional;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.Conflicts;

/** The one task that is prioritized, and until when. No other can be meanwhile. */
public final class PrioritizedTask {
  private Optional<WaitingTask> task;
  private double until;

  PrioritizedTask(Optional<WaitingTask> first) {
    task = first;
    until = first.map(WaitingTask::completionTime).orElse(Double.NEGATIVE_INFINITY);
  }

  public void set(WaitingTask chosen, double end) {
    task = Optional.of(chosen);
    until = end;
  }

  double until() {
    return until;
  }

  boolean lastsBeyond(double time) {
    return until > time + Conflicts.TOLERANCE;
  }

  /** A task that is planned to its end stays prioritized until then at most. */
  public void taskChanged(WaitingTask changed) {
    if (task.equals(Optional.of(changed)) && !changed.isWaiting()) {
      until =
          Math.min(
              until,
              changed.completionTime() < Double.POSITIVE_INFINITY ? changed.completionTime() : 0);
    }
  }

  void retimed() {
    task.filter(planned -> planned.completionTime() < Double.POSITIVE_INFINITY)
        .ifPresent(planned -> until = planned.completionTime());
  }

  /** Lets another task be prioritized, if this one was. */
  void giveUp(WaitingTask waiting) {
    if (task.equals(Optional.of(waiting))) {
      until = Double.NEGATIVE_INFINITY;
    }
  }
}
