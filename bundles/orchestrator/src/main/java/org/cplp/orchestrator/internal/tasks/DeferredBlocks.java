package org.cplp.orchestrator.internal.tasks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.model.TaskState;

/** The blocked tasks that listeners have not heard of, because their block may soon pass. */
final class DeferredBlocks {
  /**
   * By task, since when it has been held back. A revision that opens it again does not end that.
   */
  private final Map<TaskEntry, Double> since = new LinkedHashMap<>();

  private double seconds;
  private double now;

  /** Returns the tasks that must be looked at again. */
  List<TaskEntry> setDelay(double delay, double time) {
    seconds = delay;
    now = time;
    List<TaskEntry> due = since.keySet().stream().filter(this::isDue).toList();
    if (delay == 0) {
      since.clear();
    }
    return due;
  }

  /** Returns what listeners may hear of a task that is in this state. */
  TaskState filter(TaskEntry entry, TaskState state) {
    if (seconds == 0) {
      return state;
    }
    if (state.status() != TaskState.Status.BLOCKED) {
      if (state.status() != TaskState.Status.OPEN || entry.isScheduled()) {
        since.remove(entry);
      }
      return state;
    }
    since.putIfAbsent(entry, now);
    return isDue(entry) || entry.published.status() == TaskState.Status.BLOCKED
        ? state
        : new TaskState(TaskState.Status.OPEN, state.agent(), state.stopTimes(), "");
  }

  private boolean isDue(TaskEntry entry) {
    return now >= since.getOrDefault(entry, now) + seconds;
  }
}
