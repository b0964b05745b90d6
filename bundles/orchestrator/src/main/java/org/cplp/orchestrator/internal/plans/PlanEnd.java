package org.cplp.orchestrator.internal.plans;

import org.cplp.api.planning.Network;

/** An agent rests at the vertex from its arrival, and may leave once it is free. */
public record PlanEnd(int vertex, double arrival, double free) {
  /** Returns the end after driving the edge. */
  static PlanEnd after(Network network, int edge, double departure) {
    double arrival = departure + network.duration(edge);
    return new PlanEnd(network.roadmap().target(edge), arrival, arrival);
  }

  public PlanEnd heldUntil(double time) {
    return new PlanEnd(vertex, arrival, Math.max(free, time));
  }
}
