package org.cplp.server.internal.store;

import org.cplp.api.model.TaskState;

/**
 * A stored task.
 *
 * @param body the task as JSON, as in an instance file
 * @param releaseGiven whether the submitter chose its release
 * @param finished when it was completed or cancelled; infinite until then
 */
public record TaskRow(
    int number, String id, String body, boolean releaseGiven, TaskState state, double finished) {
  /** Creates a task that is new. */
  public TaskRow(int number, String id, String body, boolean releaseGiven) {
    this(number, id, body, releaseGiven, TaskState.OPEN, Double.POSITIVE_INFINITY);
  }

  public TaskRow withBody(String other) {
    return new TaskRow(number, id, other, releaseGiven, state, finished);
  }

  /** Unlike reading the task, this works where its stops are not on today's map. */
  public boolean isJob() {
    return body.startsWith("{");
  }
}
