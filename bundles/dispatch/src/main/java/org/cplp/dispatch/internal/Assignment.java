package org.cplp.dispatch.internal;

import org.cplp.api.dispatch.WaitingTask;

/** A task and the agent meant to serve it. */
record Assignment(WaitingTask task, int agent) {}
