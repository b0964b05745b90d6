package org.cplp.orchestrator.internal.dispatch;

import org.cplp.orchestrator.internal.tasks.TaskEntry;

/** A task and the agent meant to serve it. */
record Assignment(TaskEntry entry, int agent) {}
