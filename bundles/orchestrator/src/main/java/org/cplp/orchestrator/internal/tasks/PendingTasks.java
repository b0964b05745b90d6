package org.cplp.orchestrator.internal.tasks;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Comparator;
import java.util.PriorityQueue;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.site.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Tasks submitted and not yet released. It has its own lock, so submitting never waits for a call.
 */
public final class PendingTasks {
  public record Submission(int number, Task task) {}

  private final PriorityQueue<Submission> queue =
      new PriorityQueue<>(
          Comparator.<Submission>comparingDouble(submission -> submission.task().release())
              .thenComparingInt(Submission::number));
  private int submitted;

  public PendingTasks(Snapshot snapshot) {
    snapshot.tasks().stream()
        .filter(PendingTasks::takesBack)
        .forEach(task -> queue.add(new Submission(task.number(), task.task())));
    submitted = snapshot.nextTask();
  }

  public synchronized int add(Task task) {
    queue.add(new Submission(submitted, task));
    return submitted++;
  }

  public synchronized boolean remove(int number) {
    return queue.removeIf(submission -> submission.number() == number);
  }

  public synchronized int size() {
    return queue.size();
  }

  public synchronized double nextRelease() {
    return queue.isEmpty() ? POSITIVE_INFINITY : queue.element().task().release();
  }

  public synchronized @Nullable Submission pollReleased(double now) {
    return nextRelease() <= now ? queue.poll() : null;
  }

  /**
   * A task that has no binding stop and is not blocked is released again; any other goes to the
   * task table.
   */
  public static boolean takesBack(Snapshot.Unfinished task) {
    return task.state().status() == TaskState.Status.OPEN && task.state().stopTimes().isEmpty();
  }
}
