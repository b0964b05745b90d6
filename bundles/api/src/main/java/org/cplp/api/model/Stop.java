package org.cplp.api.model;

import java.util.Optional;

/**
 * A place where a task is served.
 *
 * @param vertex where the agent must be
 * @param dwell the seconds it must stay there
 * @param action what a real robot does there, in place of the usual pick, wait or drop
 */
public record Stop(int vertex, double dwell, Optional<Action> action) {
  public Stop(int vertex, double dwell) {
    this(vertex, dwell, Optional.empty());
  }

  public Stop {
    Quantities.seconds("dwell", dwell);
    Quantities.present("a stop's action", action);
  }
}
