package org.cplp.api.model;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * How far a task has come.
 *
 * @param agent the agent that serves it, once that is settled
 * @param stopTimes when service begins at each stop planned so far; by the clock, only at those
 *     that are binding
 * @param reason why it is not completed, in words; empty where there is nothing to say
 */
public record TaskState(Status status, OptionalInt agent, List<Double> stopTimes, String reason) {
  /** A task that nothing has been planned for. */
  public static final TaskState OPEN =
      new TaskState(Status.OPEN, OptionalInt.empty(), List.of(), "");

  public TaskState {
    stopTimes = List.copyOf(stopTimes);
  }

  /** Returns when a completed task was complete. */
  public double completionTime(Task task) {
    int last = task.stops().size() - 1;
    return stopTimes.get(last) + task.stops().get(last).dwell();
  }

  /** A blocked task is tried again; a completed or cancelled one is final. */
  public enum Status {
    OPEN,
    BLOCKED,
    COMPLETED,
    CANCELLED;

    /** Returns the word used in files and messages. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  // Written out, because the methods that records generate are slow until they have been compiled.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TaskState state
        && status == state.status
        && agent.equals(state.agent)
        && stopTimes.equals(state.stopTimes)
        && reason.equals(state.reason);
  }

  @Override
  public int hashCode() {
    return Objects.hash(status, agent, stopTimes, reason);
  }
}
