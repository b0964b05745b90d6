package org.cplp.api.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the station or vertex that a user means by a name that is not exactly on the map. */
final class PlaceNames {
  private final List<String> vertices;
  private final Map<String, Integer> stations;
  private @Nullable NameIndex index;

  PlaceNames(List<String> vertices, Map<String, Integer> stations) {
    this.vertices = vertices;
    this.stations = stations;
  }

  String find(String typed) {
    List<String> candidates = new ArrayList<>(index().candidates(typed));
    // A station that is spelt like its own vertex is one place with it.
    Set<String> underStations =
        candidates.stream()
            .filter(stations::containsKey)
            .map(station -> vertices.get(stations.getOrDefault(station, -1)))
            .collect(Collectors.toSet());
    candidates.removeAll(underStations);
    return NameIndex.choose(typed, candidates).orElseThrow(() -> unknown(typed));
  }

  /** Built on first use, since most names are exact. */
  private synchronized NameIndex index() {
    if (index == null) {
      index = new NameIndex(all().toList());
    }
    return index;
  }

  private Stream<String> all() {
    return Stream.concat(stations.keySet().stream(), vertices.stream());
  }

  /** Spreadsheets drop leading zeros. */
  private InvalidInputException unknown(String typed) {
    String bare = typed.replaceFirst("^0+", "");
    return new InvalidInputException(
        "unknown vertex or station \""
            + typed
            + '"'
            + all()
                .filter(known -> known.replaceFirst("^0+", "").equalsIgnoreCase(bare))
                .findFirst()
                .map(known -> "; did you mean \"" + known + "\"?")
                .orElse(""));
  }
}
