package org.cplp.api.model;

import java.util.Optional;

/**
 * A place where a task is served.
 *
 * @param vertex where the agent must be
 * @param dwell the seconds it must stay there
 * @param action what a real robot does there, in place of the usual pick, wait or drop
 * @param station the one of {@link Roadmap#stations} that was named; empty if the vertex was.
 *     Stations on one vertex are different places, such as the levels of a rack
 */
public record Stop(int vertex, double dwell, Optional<Action> action, String station) {
  public Stop(int vertex, double dwell) {
    this(vertex, dwell, Optional.empty());
  }

  public Stop(int vertex, double dwell, Optional<Action> action) {
    this(vertex, dwell, action, "");
  }

  public Stop {
    Quantities.seconds("dwell", dwell);
    Quantities.present("a stop's action", action);
    Quantities.present("a stop's station", station);
  }

  /** Returns a stop at the station or vertex that {@link Roadmap#placeNamed} finds. */
  public static Stop at(Roadmap roadmap, String place, double dwell) {
    String name = roadmap.placeNamed(place);
    return new Stop(
        roadmap.vertexNamed(name),
        dwell,
        Optional.empty(),
        roadmap.stations().containsKey(name) ? name : "");
  }

  /** Returns what the user called the place: the station, or else the vertex. */
  public String placeName(Roadmap roadmap) {
    return station.isEmpty() ? roadmap.name(vertex) : station;
  }
}
