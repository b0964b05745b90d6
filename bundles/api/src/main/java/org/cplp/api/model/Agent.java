package org.cplp.api.model;

/**
 * A robot. Elsewhere it goes by its position in the instance's list of agents.
 *
 * @param name unique among the agents
 * @param start the vertex where it first stands
 * @param joins when it appears there; above 0 only in the history of a live site
 */
public record Agent(String name, int start, double joins) {
  public Agent {
    Quantities.present("a robot's name", name);
    joins = Quantities.seconds("the time of joining", joins);
  }

  /** Creates a robot that is there from time 0. */
  public Agent(String name, int start) {
    this(name, start, 0);
  }
}
