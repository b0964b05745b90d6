package org.cplp.importers.internal.common;

import java.util.List;
import org.cplp.api.io.Source;
import org.cplp.api.model.Roadmap;

/** Adds named places that are served from vertices. */
public final class Stations {
  private Stations() {}

  /** Adds the station at the first of the vertices that is on the roadmap, if any is. */
  public static void add(
      Source source, Roadmap.Builder builder, String name, List<String> vertexNames) {
    List<Integer> vertices =
        vertexNames.stream()
            .map(builder::vertexNamed)
            .filter(vertex -> vertex >= 0)
            .distinct()
            .toList();
    if (vertices.isEmpty() || name.isBlank()) {
      return;
    }
    if (vertices.size() > 1) {
      source.warn("a station that can be served from several places stands for the first of them");
    }
    int taken = builder.vertexNamed(name.strip());
    if (taken < 0) {
      builder.station(name.strip(), vertices.get(0));
    } else if (taken != vertices.get(0)) {
      source.warn("the station \"" + name + "\" is left out: another place has that name");
    }
  }
}
