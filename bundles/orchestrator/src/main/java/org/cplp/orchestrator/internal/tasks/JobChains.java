package org.cplp.orchestrator.internal.tasks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.JobOrder;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.site.Snapshot;

/** Holds back the jobs that come after others, until those are complete. */
final class JobChains {
  private static final int FINISHED_REMEMBERED = 20_000;

  /** What listeners must hear of a job that is held back. */
  record Change(int number, TaskState state) {}

  /** A job that has an id, or comes after others. */
  private static final class Link {
    final int number;
    Task task;
    final List<Link> predecessors = new ArrayList<>(0);
    final List<Link> successors = new ArrayList<>(0);
    TaskState state = TaskState.OPEN;

    /** Why the jobs after this one cannot begin; empty while they may yet. */
    String obstacle = "";

    Link(int number, Task task) {
      this.number = number;
      this.task = task;
    }
  }

  private final Map<String, Link> unfinished = new HashMap<>();

  /** Whether each was completed, not cancelled; the oldest first. */
  private final Map<String, Boolean> finished = new LinkedHashMap<>();

  private final Map<Integer, Link> held = new HashMap<>();

  /** For held jobs, a predecessor that was cancelled. */
  private final Map<Integer, String> cancelledBefore = new HashMap<>();

  private final List<Change> changes = new ArrayList<>();
  private final ObjIntConsumer<Task> onReady;
  private int blockedCount;

  /**
   * @param onReady hears of each job whose predecessors are all complete
   */
  JobChains(Snapshot snapshot, ObjIntConsumer<Task> onReady) {
    this.onReady = onReady;
    snapshot.cancelledJobs().stream().sorted().forEach(id -> finished.put(id, false));
    List<Snapshot.Unfinished> tasks = snapshot.tasks();
    for (int index :
        JobOrder.of(
            tasks.stream().map(Snapshot.Unfinished::task).toList(),
            id -> true,
            at -> "task " + tasks.get(at).number())) {
      Snapshot.Unfinished task = tasks.get(index);
      enter(task.number(), task.task(), task.state());
    }
  }

  /** Takes a task that is submitted. */
  void add(int number, Task task) {
    for (String id : task.after()) {
      if (!unfinished.containsKey(id) && !finished.containsKey(id)) {
        throw new InvalidInputException(
            "\"after\" names \""
                + id
                + "\", but no job with that id is unfinished or has lately finished");
      }
    }
    enter(number, task, TaskState.OPEN);
  }

  /**
   * Returns whether the task goes through here and the queue of releases again when a site resumes.
   */
  static boolean takesBack(Task task, TaskState state) {
    return state.stopTimes().isEmpty()
        && (state.status() == TaskState.Status.OPEN || !task.after().isEmpty());
  }

  /** Takes note of what has become of a job that is not held here. */
  void stateChanged(int number, Task task, TaskState state, double now) {
    Link link = task.id().isEmpty() ? null : unfinished.get(task.id());
    if (link == null || link.number != number) {
      return;
    }
    if (state.status() == TaskState.Status.COMPLETED
        || state.status() == TaskState.Status.CANCELLED) {
      finish(link, state.status() == TaskState.Status.COMPLETED, now);
    } else if (!link.obstacle.equals(obstacleOf(task, state))) {
      link.obstacle = obstacleOf(task, state);
      review(link.successors, now);
    }
  }

  /** Cancels a job if it is held here, and returns whether it was. */
  boolean cancel(int number, double now) {
    Link link = held.remove(number);
    if (link != null) {
      blockedCount -= link.obstacle.isEmpty() ? 0 : 1;
      cancelledBefore.remove(number);
      finish(link, false, now);
    }
    return link != null;
  }

  /** Changes a job if it is held here, and returns whether it was. */
  boolean amend(int number, UnaryOperator<Task> change) {
    Link link = held.get(number);
    if (link != null) {
      link.task = change.apply(link.task);
    }
    return link != null;
  }

  int heldCount() {
    return held.size();
  }

  int blockedCount() {
    return blockedCount;
  }

  boolean hasChanges() {
    return !changes.isEmpty();
  }

  List<Change> takeChanges() {
    List<Change> taken = changes.isEmpty() ? List.of() : List.copyOf(changes);
    changes.clear();
    return taken;
  }

  private void enter(int number, Task task, TaskState state) {
    Link link = new Link(number, task);
    if (takesBack(task, state)) {
      link.state = state;
      for (String id : task.after()) {
        Link before = unfinished.get(id);
        if (before != null) {
          link.predecessors.add(before);
          before.successors.add(link);
        } else if (!finished.getOrDefault(id, true)) {
          cancelledBefore.put(number, id);
        }
      }
      held.put(number, link);
      review(List.of(link), 0);
    } else {
      link.obstacle = obstacleOf(task, state);
    }
    if (!task.id().isEmpty()) {
      unfinished.put(task.id(), link);
    }
  }

  private void finish(Link link, boolean completed, double now) {
    if (unfinished.remove(link.task.id(), link)) {
      finished.remove(link.task.id());
      finished.put(link.task.id(), completed);
      if (finished.size() > FINISHED_REMEMBERED) {
        finished.remove(finished.keySet().iterator().next());
      }
    }
    for (Link successor : link.successors) {
      successor.predecessors.removeIf(link::equals);
      if (!completed && held.containsKey(successor.number)) {
        cancelledBefore.put(successor.number, link.task.id());
      }
    }
    review(link.successors, now);
  }

  /** Blocks, unblocks or releases these jobs, and those after them in turn. */
  private void review(List<Link> links, double now) {
    Deque<Link> due = new ArrayDeque<>(links);
    for (Link link = due.poll(); link != null; link = due.poll()) {
      if (!held.containsKey(link.number)) {
        continue;
      }
      String cancelled = cancelledBefore.get(link.number);
      String obstacle =
          cancelled != null
              ? "job \"" + cancelled + "\" is cancelled"
              : link.predecessors.stream()
                  .map(before -> before.obstacle)
                  .filter(text -> !text.isEmpty())
                  .findFirst()
                  .orElse("");
      if (!obstacle.equals(link.obstacle)) {
        blockedCount += (obstacle.isEmpty() ? 0 : 1) - (link.obstacle.isEmpty() ? 0 : 1);
        link.obstacle = obstacle;
        due.addAll(link.successors);
      }
      publish(link);
      if (obstacle.isEmpty() && link.predecessors.isEmpty()) {
        held.remove(link.number);
        onReady.accept(
            link.task instanceof Job job && now > job.release()
                ? job.withRelease(Math.min(now, Quantities.MAX_TIME))
                : link.task,
            link.number);
      }
    }
  }

  private void publish(Link link) {
    if (link.obstacle.isEmpty() && link.state.status() == TaskState.Status.OPEN) {
      return;
    }
    TaskState state =
        link.obstacle.isEmpty()
            ? TaskState.OPEN
            : new TaskState(
                TaskState.Status.BLOCKED,
                OptionalInt.empty(),
                List.of(),
                "it comes after other jobs, and " + link.obstacle);
    if (!state.equals(link.state)) {
      link.state = state;
      changes.add(new Change(link.number, state));
    }
  }

  private static String obstacleOf(Task task, TaskState state) {
    return state.status() == TaskState.Status.BLOCKED
        ? "job \"" + task.id() + "\" is blocked: " + state.reason()
        : "";
  }
}
