package org.cplp.api.model;

/**
 * A place where a task is served.
 *
 * @param vertex where the agent must be
 * @param dwell the seconds it must stay there
 */
public record Stop(int vertex, double dwell) {
  public Stop {
    Quantities.seconds("dwell", dwell);
  }
}
