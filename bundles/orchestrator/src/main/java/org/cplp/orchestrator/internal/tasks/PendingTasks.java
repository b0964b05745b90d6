package org.cplp.orchestrator.internal.tasks;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.function.UnaryOperator;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.site.Snapshot;
import org.cplp.orchestrator.internal.events.EventQueue;
import org.jspecify.annotations.Nullable;

/**
 * Tasks submitted and not yet released. It has its own lock, so submitting never waits for a call.
 */
public final class PendingTasks {
  public static final TaskState CANCELLED =
      new TaskState(TaskState.Status.CANCELLED, OptionalInt.empty(), List.of(), "");

  public record Submission(int number, Task task, double release) {}

  private final PriorityQueue<Submission> queue =
      new PriorityQueue<>(
          (one, other) ->
              one.release() != other.release()
                  ? Double.compare(one.release(), other.release())
                  : Integer.compare(one.number(), other.number()));
  private final JobChains chains;
  private int submitted;

  public PendingTasks(Snapshot snapshot) {
    chains =
        new JobChains(
            snapshot, (task, number) -> queue.add(new Submission(number, task, task.release())));
    submitted = snapshot.nextTask();
  }

  public synchronized int add(Task task) {
    chains.add(submitted, task);
    return submitted++;
  }

  /** Takes note of what has become of a released task, for the jobs that come after it. */
  public synchronized void stateChanged(TaskEntry entry) {
    chains.stateChanged(
        entry.number(),
        entry.task(),
        entry.published,
        entry.state().status() == TaskState.Status.COMPLETED ? entry.completionTime() : 0);
  }

  /** Tells listeners of the held jobs that have been blocked, or are no longer. */
  public synchronized void publish(EventQueue events) {
    chains
        .takeChanges()
        .forEach(
            change ->
                events.post(listener -> listener.taskChanged(change.number(), change.state())));
  }

  public synchronized boolean hasNews() {
    return chains.hasChanges();
  }

  /** Returns how many jobs wait for other jobs. */
  public synchronized int heldCount() {
    return chains.heldCount();
  }

  public synchronized int blockedCount() {
    return chains.blockedCount();
  }

  /** Cancels a task that is not released, and returns whether there was one. */
  public synchronized boolean cancel(int number) {
    Optional<Submission> queued =
        queue.stream().filter(submission -> submission.number() == number).findAny();
    queued.ifPresent(
        submission -> {
          queue.remove(submission);
          chains.stateChanged(number, submission.task(), CANCELLED, 0);
        });
    return queued.isPresent() || chains.cancel(number, 0);
  }

  /** Changes a task that is not released, and returns whether there was one. */
  public synchronized boolean amend(int number, UnaryOperator<Task> change) {
    Optional<Submission> queued =
        queue.stream().filter(submission -> submission.number() == number).findAny();
    queued.ifPresent(
        old -> {
          Submission amended = new Submission(number, change.apply(old.task()), old.release());
          queue.remove(old);
          queue.add(amended);
        });
    return queued.isPresent() || chains.amend(number, change);
  }

  public synchronized int size() {
    return queue.size();
  }

  public synchronized double nextRelease() {
    return queue.isEmpty() ? POSITIVE_INFINITY : queue.element().release();
  }

  public synchronized @Nullable Submission pollReleased(double now) {
    return nextRelease() <= now ? queue.poll() : null;
  }

  /**
   * A task that has no binding stop and is not blocked is released again; any other goes to the
   * task table.
   */
  public static boolean takesBack(Snapshot.Unfinished task) {
    return JobChains.takesBack(task.task(), task.state());
  }
}
