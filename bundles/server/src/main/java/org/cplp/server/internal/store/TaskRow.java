package org.cplp.server.internal.store;

import org.cplp.api.model.TaskState;

/**
 * A stored task.
 *
 * @param body the task as JSON, as in an instance file
 * @param releaseGiven whether the submitter chose its release
 */
public record TaskRow(int number, String id, String body, boolean releaseGiven, TaskState state) {}
