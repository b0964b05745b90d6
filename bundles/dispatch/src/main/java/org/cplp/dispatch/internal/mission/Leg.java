package org.cplp.dispatch.internal.mission;

import java.util.Optional;
import org.cplp.api.model.Stop;

/**
 * What a robot does before it goes on to its next stop.
 *
 * @param stop where it goes; empty if it waits, and moves only to make way
 */
public record Leg(Optional<Stop> stop) {
  static final Leg WAIT = new Leg(Optional.empty());

  static Leg to(int vertex, double dwell) {
    return new Leg(Optional.of(new Stop(vertex, dwell)));
  }
}
