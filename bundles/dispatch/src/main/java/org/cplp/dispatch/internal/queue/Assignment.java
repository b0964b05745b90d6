package org.cplp.dispatch.internal.queue;

import org.cplp.api.dispatch.WaitingTask;

/** A task and the agent meant to serve it. */
public record Assignment(WaitingTask task, int agent) {}
