package org.cplp.formats.internal.instance;

import java.util.Optional;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.io.Node;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;

/** Finds the place that a stop's {@code vertex} and {@code station} name. */
public interface StopPlaces {
  /** Returns a stop there, with no dwell. Either node may be absent. */
  Stop find(Node vertex, Node station);

  /** For what a user has written. */
  public static StopPlaces typed(Roadmap roadmap, InputWarnings warnings) {
    return (vertex, station) -> {
      if (!station.isPresent()) {
        return at(roadmap, vertex);
      }
      if (!vertex.isPresent()) {
        return at(roadmap, station);
      }
      Stop given = at(roadmap, vertex);
      Optional<Stop> named = stationNamed(roadmap, station);
      if (named.isEmpty()) {
        // Before the key was read, files could hold anything under it.
        warnings.once(
            "station",
            () -> station.place() + ": the map has no such station, so only the vertex counts");
        return given;
      }
      if (named.get().vertex() != given.vertex()
          || !(given.station().isEmpty() || given.equals(named.get()))) {
        throw station.invalid(
            "the station \""
                + named.get().station()
                + "\" is another place than \""
                + given.placeName(roadmap)
                + "\"; give only one of the two");
      }
      return named.get();
    };
  }

  /**
   * For what the service has stored. Its stations may have been elsewhere on another map, and the
   * vertex says where the robot went.
   */
  public static StopPlaces stored(Roadmap roadmap) {
    return (vertex, station) -> {
      String name = station.textOr("");
      int ofStation = roadmap.stations().getOrDefault(name, -1);
      int own = roadmap.vertexNamed(vertex.text());
      int found = Names.known(own < 0 ? ofStation : own, vertex);
      return new Stop(found, 0, Optional.empty(), found == ofStation ? name : "");
    };
  }

  private static Optional<Stop> stationNamed(Roadmap roadmap, Node name) {
    try {
      return Optional.of(at(roadmap, name)).filter(stop -> !stop.station().isEmpty());
    } catch (InvalidInputException unknown) {
      return Optional.empty();
    }
  }

  private static Stop at(Roadmap roadmap, Node name) {
    String typed = name.text();
    return name.check(() -> Stop.at(roadmap, typed, 0));
  }
}
