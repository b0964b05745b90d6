package org.cplp.api.planning;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A planner's proposal: the traffic, with whatever the planner has appended so far.
 *
 * <p>A draft may collide while it is being built. When the planner returns, the orchestrator checks
 * it whole, and keeps it only if nothing collides, every final rest included.
 */
@ProviderType
public interface Draft extends Traffic {
  /**
   * Appends a move to the agent's plan.
   *
   * @throws IllegalArgumentException unless the edge is open and leaves {@link #endVertex} and the
   *     departure is finite and not before {@link #endTime}
   */
  void move(int agent, int edge, double departure);

  /** Keeps the agent where its plan ends until the given time, as for a dwell. */
  void hold(int agent, double until);

  /** Appends a route that begins where its agent's plan ends. */
  default void append(Route route) {
    for (int move = 0; move < route.moveCount(); move++) {
      move(route.agent(), route.edge(move), route.departure(move));
    }
    hold(route.agent(), route.endTime());
  }

  /** Returns a mark to {@link #rollback} to. */
  int mark();

  /** Takes back what this planner has appended since the mark. */
  void rollback(int mark);
}
