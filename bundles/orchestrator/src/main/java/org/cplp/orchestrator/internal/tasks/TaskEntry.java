package org.cplp.orchestrator.internal.tasks;

import java.util.Comparator;
import java.util.List;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.jspecify.annotations.Nullable;

/** A released task, and all that the site knows about it. */
public final class TaskEntry {
  /**
   * The priority order. An entry must leave every set sorted by it before its head start changes.
   */
  public static final Comparator<TaskEntry> BY_PRIORITY =
      (one, other) -> {
        int order = Double.compare(one.rank(), other.rank());
        return order != 0 ? order : Integer.compare(one.number, other.number);
      };

  public final int number;
  public Task task;
  public final List<Stop> stops;

  /** When the site learned of the task. */
  public final double admitted;

  public double headStart;

  /** Changed by the task table alone. */
  public TaskState state = TaskState.OPEN;

  /** The busy agent that the task waits for, or -1. */
  public int earmark = -1;

  /** Present once planning the task has failed. */
  public @Nullable FailedAttempts failures;

  public TaskEntry(int number, Task task, double admitted) {
    this.number = number;
    this.task = task;
    this.stops = task.stops();
    this.admitted = admitted;
  }

  /** Returns the time from which the task counts as waiting. */
  public double rank() {
    return admitted - headStart;
  }

  /** Returns whether plans serve all stops. */
  public boolean isScheduled() {
    return state.stopTimes().size() == stops.size();
  }

  public boolean isWaiting() {
    return !isScheduled() && state.status() != TaskState.Status.CANCELLED;
  }

  /** Returns whether plans serve some stops but not all, which binds the task to its agent. */
  public boolean isCarried() {
    return !state.stopTimes().isEmpty() && !isScheduled();
  }

  /** Returns the only agent that can serve the task, or -1. */
  public int boundAgent() {
    return isCarried() ? state.agent().getAsInt() : task.agent().orElse(-1);
  }

  public List<Stop> stopsLeft() {
    return stops.subList(state.stopTimes().size(), stops.size());
  }

  public int nextVertex() {
    return stops.get(state.stopTimes().size()).vertex();
  }

  public double completionTime() {
    return state.stopTimes().get(stops.size() - 1) + stops.get(stops.size() - 1).dwell();
  }
}
