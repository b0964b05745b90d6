package org.cplp.orchestrator.internal;

/** An agent rests at the vertex from its arrival, and may leave once it is free. */
record PlanEnd(int vertex, double arrival, double free) {}
