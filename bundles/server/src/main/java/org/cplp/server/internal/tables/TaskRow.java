package org.cplp.server.internal.tables;

import java.time.Instant;
import java.util.Optional;
import org.cplp.api.model.TaskState;
import org.cplp.server.internal.store.Dates;

/**
 * A stored task.
 *
 * @param body the task as JSON, as in an instance file
 * @param releaseGiven whether the submitter chose its release
 * @param finished when it was completed or cancelled; infinite until then
 * @param submitted the date at which it was stored; versions 1.0 and 1.1 did not note it
 */
public record TaskRow(
    int number,
    String id,
    String body,
    boolean releaseGiven,
    TaskState state,
    double finished,
    Optional<Instant> submitted,
    TaskOrigin origin) {
  /** Creates a task that is new. */
  public TaskRow(int number, String id, String body, boolean releaseGiven) {
    this(number, id, body, releaseGiven, TaskOrigin.NONE);
  }

  public TaskRow(int number, String id, String body, boolean releaseGiven, TaskOrigin origin) {
    this(
        number,
        id,
        body,
        releaseGiven,
        TaskState.OPEN,
        Double.POSITIVE_INFINITY,
        Optional.of(Dates.now()),
        origin);
  }

  public TaskRow withBody(String other) {
    return new TaskRow(number, id, other, releaseGiven, state, finished, submitted, origin);
  }

  /** Unlike reading the task, this works where its stops are not on today's map. */
  public boolean isJob() {
    return body.startsWith("{");
  }
}
