package org.cplp.api.model;

import java.util.List;

/** A door across some lanes. Planning takes no account of it. */
public record Door(String id, List<VertexPair> lanes) {
  public Door {
    Quantities.present("a door's id", id);
    lanes = List.copyOf(lanes);
  }
}
