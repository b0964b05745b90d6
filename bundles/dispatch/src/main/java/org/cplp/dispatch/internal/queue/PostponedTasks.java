package org.cplp.dispatch.internal.queue;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.Conflicts;

/** The tasks that no agent should be sent to yet, each with the time to look at it again. */
public final class PostponedTasks {
  private final Map<WaitingTask, Double> times = new HashMap<>();
  private final NavigableSet<WaitingTask> byTime =
      new TreeSet<>(
          Comparator.<WaitingTask>comparingDouble(task -> requireNonNull(times.get(task)))
              .thenComparingInt(WaitingTask::number));

  void add(WaitingTask task, double until) {
    remove(task);
    times.put(task, until);
    byTime.add(task);
  }

  public void remove(WaitingTask task) {
    if (!times.isEmpty() && times.containsKey(task)) {
      byTime.remove(task);
      times.remove(task);
    }
  }

  boolean contains(WaitingTask task) {
    return times.containsKey(task);
  }

  double nextTime() {
    return byTime.isEmpty() ? Double.POSITIVE_INFINITY : requireNonNull(times.get(byTime.first()));
  }

  /** Takes out the tasks that are due by this time. */
  public List<WaitingTask> takeDue(double time) {
    List<WaitingTask> due = new ArrayList<>();
    while (!byTime.isEmpty() && nextTime() <= time + Conflicts.TOLERANCE) {
      due.add(byTime.first());
      remove(byTime.first());
    }
    return due;
  }
}
