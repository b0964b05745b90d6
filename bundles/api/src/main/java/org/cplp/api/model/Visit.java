package org.cplp.api.model;

import java.util.List;
import java.util.Optional;

/**
 * A task that is complete once any agent is at the vertex, at or after the release.
 *
 * @param station as {@link Stop#station}
 */
public record Visit(int vertex, double release, String station) implements Task {
  public Visit(int vertex, double release) {
    this(vertex, release, "");
  }

  public Visit {
    release = Quantities.seconds("release", release);
    Quantities.present("a visit's station", station);
  }

  @Override
  public List<Stop> stops() {
    return List.of(new Stop(vertex, 0, Optional.empty(), station));
  }
}
