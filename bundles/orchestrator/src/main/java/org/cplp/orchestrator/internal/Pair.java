package org.cplp.orchestrator.internal;

/** A task and the agent meant to serve it. */
record Pair(TaskEntry entry, int agent) {}
