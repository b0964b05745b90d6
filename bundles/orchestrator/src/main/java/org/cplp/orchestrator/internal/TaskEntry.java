package org.cplp.orchestrator.internal;

import java.util.Comparator;
import java.util.List;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.jspecify.annotations.Nullable;

/** A released task, and all that the site knows about it. */
final class TaskEntry {
  /**
   * The priority order. An entry must leave every set sorted by it before its head start changes.
   */
  static final Comparator<TaskEntry> BY_PRIORITY =
      (one, other) -> {
        int order = Double.compare(one.rank(), other.rank());
        return order != 0 ? order : Integer.compare(one.number, other.number);
      };

  final int number;
  Task task;
  final List<Stop> stops;

  /** When the site learned of the task. */
  final double admitted;

  double headStart;

  /** Changed by the ledger alone. */
  TaskState state = TaskState.OPEN;

  /** The busy agent that the task waits for, or -1. */
  int earmark = -1;

  /** Present once planning the task has failed. */
  @Nullable Setback setback;

  TaskEntry(int number, Task task, double admitted) {
    this.number = number;
    this.task = task;
    this.stops = task.stops();
    this.admitted = admitted;
  }

  /** Returns the time from which the task counts as waiting. */
  double rank() {
    return admitted - headStart;
  }

  /** Returns whether plans serve all stops. */
  boolean isScheduled() {
    return state.stopTimes().size() == stops.size();
  }

  boolean isWaiting() {
    return !isScheduled() && state.status() != TaskState.Status.CANCELLED;
  }

  /** Returns whether plans serve some stops but not all, which binds the task to its agent. */
  boolean isCarried() {
    return !state.stopTimes().isEmpty() && !isScheduled();
  }

  /** Returns the only agent that can serve the task, or -1. */
  int boundAgent() {
    return isCarried() ? state.agent().getAsInt() : task.agent().orElse(-1);
  }

  List<Stop> stopsLeft() {
    return stops.subList(state.stopTimes().size(), stops.size());
  }

  int nextVertex() {
    return stops.get(state.stopTimes().size()).vertex();
  }

  double completionTime() {
    return state.stopTimes().get(stops.size() - 1) + stops.get(stops.size() - 1).dwell();
  }
}
