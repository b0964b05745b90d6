package org.cplp.api.model;

import java.util.OptionalDouble;

/**
 * A robot. Elsewhere it goes by its position in the instance's list of agents.
 *
 * @param name unique among the agents
 * @param start the vertex where it first stands
 * @param joins when it appears there; above 0 only in the history of a live site
 * @param type the name of its type in the fleet; empty if it has none
 * @param heading which way it first faces, in radians from the x axis; if empty, its first edge
 *     needs no turn
 * @param charge how full its battery is at first, from 0 to 1
 */
public record Agent(
    String name, int start, double joins, String type, OptionalDouble heading, double charge) {
  public Agent {
    Quantities.present("a robot's name", name);
    joins = Quantities.seconds("the time of joining", joins);
    Quantities.present("a robot's type", type);
    Quantities.present("a robot's heading", heading)
        .ifPresent(radians -> Quantities.finite("heading", radians));
    if (!(charge >= 0 && charge <= 1)) {
      throw new InvalidInputException(
          "charge must be from 0 (empty) to 1 (full), but is " + charge);
    }
  }

  /** Creates a robot with no type. */
  public Agent(String name, int start, double joins) {
    this(name, start, joins, "", OptionalDouble.empty(), 1);
  }

  /** Creates a robot that is there from time 0. */
  public Agent(String name, int start) {
    this(name, start, 0);
  }

  public Agent withName(String other) {
    return new Agent(other, start, joins, type, heading, charge);
  }

  public Agent withType(String kind) {
    return new Agent(name, start, joins, kind, heading, charge);
  }

  public Agent withHeading(double radians) {
    return new Agent(name, start, joins, type, OptionalDouble.of(radians), charge);
  }

  public Agent withCharge(double share) {
    return new Agent(name, start, joins, type, heading, share);
  }

  public Agent joiningAt(double time) {
    return new Agent(name, start, time, type, heading, charge);
  }
}
