package org.cplp.api.model;

import java.util.List;

/** A task that is complete once any agent is at the vertex, at or after the release. */
public record Visit(int vertex, double release) implements Task {
  public Visit {
    release = Quantities.seconds("release", release);
  }

  @Override
  public List<Stop> stops() {
    return List.of(new Stop(vertex, 0));
  }
}
