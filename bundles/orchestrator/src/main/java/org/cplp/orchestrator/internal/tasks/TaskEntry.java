package org.cplp.orchestrator.internal.tasks;

import java.util.List;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.internal.TimeLimits;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;

/** A released task, and all that the site knows about it. Only the task table changes its state. */
public final class TaskEntry implements WaitingTask {
  private final int number;
  private final List<Stop> stops;
  private final double released;
  private final boolean isTooLong;

  Task task;
  private TaskState state = TaskState.OPEN;

  // These follow from the state, and are read far more often than it changes.
  private int served;
  private double completionTime = Double.POSITIVE_INFINITY;

  /** The state that listeners last heard. */
  TaskState published = TaskState.OPEN;

  double headStart;
  boolean ranked;

  // These are no part of a call's transaction, and are not stored.
  private String fault = "";
  private boolean hasHadFault;
  private String waitCause = "";

  public TaskEntry(int number, Task task, double released) {
    this.number = number;
    this.task = task;
    this.released = released;
    stops = task.stops();
    isTooLong = TimeLimits.whyTooLong(task).isPresent();
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public Task task() {
    return task;
  }

  @Override
  public double released() {
    return released;
  }

  @Override
  public double rank() {
    return released - headStart;
  }

  @Override
  public boolean isWaiting() {
    return ranked && needsPlanning();
  }

  @Override
  public boolean isBlocked() {
    return state.status() == TaskState.Status.BLOCKED;
  }

  @Override
  public boolean isCarried() {
    return served > 0 && !isScheduled();
  }

  @Override
  public int boundAgent() {
    return isCarried() ? state.agent().getAsInt() : task.agent().orElse(-1);
  }

  @Override
  public List<Stop> stopsLeft() {
    return stops.subList(served, stops.size());
  }

  @Override
  public List<Double> stopTimes() {
    return state.stopTimes();
  }

  @Override
  public double completionTime() {
    return completionTime;
  }

  void setState(TaskState changed) {
    state = changed;
    served = changed.stopTimes().size();
    completionTime =
        isScheduled()
            ? changed.stopTimes().get(served - 1) + stops.get(served - 1).dwell()
            : Double.POSITIVE_INFINITY;
  }

  public List<Stop> stops() {
    return stops;
  }

  public TaskState state() {
    return state;
  }

  public double headStart() {
    return headStart;
  }

  public boolean isRanked() {
    return ranked;
  }

  /** Returns whether plans serve all stops. */
  public boolean isScheduled() {
    return served == stops.size();
  }

  /** Like {@link #isWaiting}, but also before the priority scheme has been asked. */
  public boolean needsPlanning() {
    return !isScheduled() && state.status() != TaskState.Status.CANCELLED;
  }

  /** Returns whether its dwells alone are more than can be planned. */
  public boolean isTooLong() {
    return isTooLong;
  }

  /** Returns how the planner that was last asked has failed on it; empty if that one has not. */
  public String fault() {
    return fault;
  }

  public void setFault(String reason) {
    fault = reason;
    hasHadFault |= !reason.isEmpty();
  }

  public boolean hasHadFault() {
    return hasHadFault;
  }

  /** Returns what the policy says that it waits for; empty if the policy has said nothing. */
  public String waitCause() {
    return waitCause;
  }

  public void setWaitCause(String cause) {
    waitCause = cause;
  }

  public int nextVertex() {
    return stops.get(served).vertex();
  }
}
