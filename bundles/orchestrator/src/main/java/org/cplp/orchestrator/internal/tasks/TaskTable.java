package org.cplp.orchestrator.internal.tasks;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.cplp.api.model.Job;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Visit;
import org.cplp.orchestrator.internal.events.EventQueue;
import org.jspecify.annotations.Nullable;

/** The released tasks that are not finished. Changes are held back until commit or rollback. */
public final class TaskTable {
  /** A stop of a job that the current call has planned. */
  public record Booking(TaskEntry entry, int agent, int stop, double time) {}

  private final List<Booking> bookings = new ArrayList<>();
  private final Map<Integer, TaskEntry> entries = new LinkedHashMap<>();
  private final Map<Integer, Set<TaskEntry>> visitsAt = new HashMap<>();
  private final Map<Integer, TaskEntry> carriedBy = new HashMap<>();
  private final NavigableSet<TaskEntry> scheduled =
      new TreeSet<>(
          (one, other) ->
              one.completionTime() != other.completionTime()
                  ? Double.compare(one.completionTime(), other.completionTime())
                  : Integer.compare(one.number(), other.number()));
  private final Map<TaskEntry, TaskState> committedStates = new LinkedHashMap<>();
  private final Set<TaskEntry> changedForPolicy = new LinkedHashSet<>();
  private final RankingQueue unranked = new RankingQueue();
  private final IntToDoubleFunction publishedUntil;
  private final PendingTasks pending;
  private final IntUnaryOperator siteVertex;
  private final DeferredBlocks deferred = new DeferredBlocks();
  private final WorkHistory history = new WorkHistory();
  private int blocked;
  private long completed;

  /**
   * @param publishedUntil for each agent, the time up to which listeners hear of its stops
   */
  public TaskTable(
      PendingTasks pending, IntUnaryOperator siteVertex, IntToDoubleFunction publishedUntil) {
    this.siteVertex = siteVertex;
    this.pending = pending;
    this.publishedUntil = publishedUntil;
  }

  public PendingTasks pending() {
    return pending;
  }

  public WorkHistory history() {
    return history;
  }

  public RankingQueue unranked() {
    return unranked;
  }

  public void rank(TaskEntry entry, double headStart) {
    entry.headStart = headStart;
    entry.ranked = true;
    unranked.remove(entry);
    changedForPolicy.add(entry);
  }

  /** The policy must hear that ranks have changed before it hears of anything else. */
  public void rankAgain(TaskEntry entry, double headStart) {
    entry.headStart = headStart;
  }

  /** Returns the ranked tasks that have changed since this was last called. */
  public List<TaskEntry> takeChanged() {
    List<TaskEntry> taken = changedForPolicy.isEmpty() ? List.of() : List.copyOf(changedForPolicy);
    changedForPolicy.clear();
    return taken;
  }

  /** Gives a job that no plan serves to another robot. */
  public void repin(TaskEntry entry, Task task) {
    reopen(entry, 0);
    entry.task = task;
  }

  /** Has the next commit tell listeners of the task's stops that have become binding. */
  public void republish(TaskEntry entry) {
    committedStates.putIfAbsent(entry, entry.state());
  }

  public void add(TaskEntry entry) {
    unranked.add(entry);
    entries.put(entry.number(), entry);
    history.released(entry.stops().get(0).vertex());
    if (entry.task instanceof Visit visit) {
      visitsAt.computeIfAbsent(visit.vertex(), vertex -> new LinkedHashSet<>()).add(entry);
    }
  }

  /** Enters a task as an earlier site left it; listeners know its state already. */
  public void restore(TaskEntry entry, TaskState state) {
    add(entry);
    index(entry, state);
    entry.published = state;
  }

  public @Nullable TaskEntry get(int number) {
    return entries.get(number);
  }

  public List<TaskEntry> all() {
    return List.copyOf(entries.values());
  }

  /** Returns the stops of jobs planned since the last commit, in order. */
  public List<Booking> bookings() {
    return bookings;
  }

  /** Returns the tasks that still need planning, in the order of their release. */
  public List<TaskEntry> waiting() {
    return entries.values().stream().filter(TaskEntry::needsPlanning).toList();
  }

  public int waitingCount() {
    return entries.size() - scheduled.size();
  }

  /** Returns the tasks that are planned to their end, in the order of their completion. */
  public Collection<TaskEntry> scheduled() {
    return Collections.unmodifiableCollection(scheduled);
  }

  public int scheduledCount() {
    return scheduled.size();
  }

  public int blockedCount() {
    return blocked;
  }

  public long completedCount() {
    return completed;
  }

  /** Returns the visits to the vertex, the scheduled ones too: a new plan may pass sooner. */
  public Set<TaskEntry> visitsAt(int vertex) {
    return visitsAt.getOrDefault(siteVertex.applyAsInt(vertex), Set.of());
  }

  /** Returns the job that the agent has begun and that is not yet planned to its end. */
  public @Nullable TaskEntry carriedBy(int agent) {
    return carriedBy.isEmpty() ? null : carriedBy.get(agent);
  }

  /** Returns the jobs that are begun and not yet planned to their end. */
  public Collection<TaskEntry> carriers() {
    return carriedBy.values();
  }

  /** Records that the agent serves the task's first stops at these times. */
  public void serve(TaskEntry entry, int agent, List<Double> stopTimes) {
    for (int stop = entry.state().stopTimes().size();
        entry.task instanceof Job && stop < stopTimes.size();
        stop++) {
      bookings.add(new Booking(entry, agent, stop, stopTimes.get(stop)));
    }
    change(entry, new TaskState(TaskState.Status.OPEN, OptionalInt.of(agent), stopTimes, ""));
  }

  /** Gives a visit to the agent, unless another passes sooner. */
  public void serveIfSooner(TaskEntry visit, int agent, double time) {
    if (time < (visit.isScheduled() ? visit.completionTime() : POSITIVE_INFINITY)) {
      serve(visit, agent, List.of(time));
    }
  }

  /** Changes when one stop is served. */
  public void retime(TaskEntry entry, int stop, double time) {
    List<Double> times = new ArrayList<>(entry.state().stopTimes());
    times.set(stop, time);
    TaskState old = entry.state();
    // What blocks a later stop is still there.
    if (old.status() == TaskState.Status.BLOCKED && times.size() < entry.stops().size()) {
      change(entry, new TaskState(old.status(), old.agent(), times, old.reason()));
    } else {
      serve(entry, old.agent().orElseThrow(), times);
    }
  }

  /** Has the task planned afresh after this many of its stops. */
  public void reopen(TaskEntry entry, int stops) {
    unranked.add(entry);
    change(
        entry,
        stops == 0
            ? TaskState.OPEN
            : new TaskState(
                TaskState.Status.OPEN,
                entry.state().agent(),
                entry.state().stopTimes().subList(0, stops),
                ""));
  }

  public void complete(TaskEntry entry) {
    finish(entry, TaskState.Status.COMPLETED);
    completed++;
    entry.state().agent().ifPresent(history::completed);
  }

  public void block(TaskEntry entry, String reason) {
    change(
        entry,
        new TaskState(
            TaskState.Status.BLOCKED, entry.state().agent(), entry.state().stopTimes(), reason));
  }

  /** Has listeners hear of a block only once it is this old. Must be followed by a commit. */
  public void deferBlocks(double seconds, double now) {
    deferred.setDelay(seconds, now).forEach(this::republish);
  }

  public void cancel(TaskEntry entry) {
    change(entry, TaskState.OPEN);
    finish(entry, TaskState.Status.CANCELLED);
  }

  public double nextCompletion() {
    return scheduled.isEmpty() ? POSITIVE_INFINITY : scheduled.first().completionTime();
  }

  /** Completes the tasks whose time has come. Must be followed by a commit. */
  public void completeUntil(double now) {
    while (nextCompletion() <= now) {
      complete(scheduled.first());
    }
  }

  public void commit(EventQueue events) {
    bookings.clear();
    if (committedStates.isEmpty()) {
      return;
    }
    for (TaskEntry entry : committedStates.keySet()) {
      TaskState state = deferred.filter(entry, publishedState(entry.state()));
      if (!state.equals(entry.published)) {
        entry.published = state;
        events.post(listener -> listener.taskChanged(entry.number(), state));
        pending.stateChanged(entry);
      }
    }
    committedStates.clear();
    pending.publish(events);
  }

  public void rollback() {
    bookings.clear();
    committedStates.keySet().forEach(this::unindex);
    committedStates.forEach(this::index);
    committedStates.clear();
  }

  private TaskState publishedState(TaskState state) {
    if (state.stopTimes().isEmpty() || state.status() == TaskState.Status.COMPLETED) {
      return state;
    }
    double until = publishedUntil.applyAsDouble(state.agent().orElseThrow());
    int count = 0;
    while (count < state.stopTimes().size() && state.stopTimes().get(count) <= until) {
      count++;
    }
    return count == state.stopTimes().size()
        ? state
        : new TaskState(
            state.status(), state.agent(), state.stopTimes().subList(0, count), state.reason());
  }

  private void noteChange(TaskEntry entry) {
    committedStates.putIfAbsent(entry, entry.state());
    // The policy already knows that a task which is planned whole does not wait.
    if (entry.isWaiting()) {
      changedForPolicy.add(entry);
    }
  }

  private void finish(TaskEntry entry, TaskState.Status status) {
    noteChange(entry);
    unranked.remove(entry);
    unindex(entry);
    entry.setState(new TaskState(status, entry.state().agent(), entry.state().stopTimes(), ""));
    entries.remove(entry.number());
    if (entry.task instanceof Visit visit) {
      visitsAt.computeIfPresent(
          visit.vertex(),
          (vertex, visits) -> visits.remove(entry) && visits.isEmpty() ? null : visits);
    }
  }

  private void change(TaskEntry entry, TaskState state) {
    noteChange(entry);
    unindex(entry);
    index(entry, state);
    if (entry.isWaiting()) {
      changedForPolicy.add(entry);
    }
  }

  private void unindex(TaskEntry entry) {
    if (entry.isScheduled()) {
      scheduled.remove(entry);
    }
    if (entry.isCarried()) {
      carriedBy.remove(entry.boundAgent());
    }
    blocked -= entry.state().status() == TaskState.Status.BLOCKED ? 1 : 0;
  }

  private void index(TaskEntry entry, TaskState state) {
    entry.setState(state);
    if (entry.isScheduled() && state.status() != TaskState.Status.BLOCKED) {
      scheduled.add(entry);
    }
    if (entry.isCarried()) {
      carriedBy.put(entry.boundAgent(), entry);
    }
    blocked += state.status() == TaskState.Status.BLOCKED ? 1 : 0;
  }
}
