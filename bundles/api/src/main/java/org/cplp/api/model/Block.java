package org.cplp.api.model;

import java.util.List;

/**
 * A place that holds one robot at a time. A robot is inside while it is at one of the vertices, on
 * an edge that touches one, or on one of the lanes.
 */
public record Block(String id, List<Integer> vertices, List<VertexPair> lanes) {
  public Block {
    Quantities.present("a block's id", id);
    vertices = List.copyOf(vertices);
    lanes = List.copyOf(lanes);
    if (vertices.isEmpty() && lanes.isEmpty()) {
      throw new InvalidInputException("block \"" + id + "\" has no vertices and no links");
    }
  }
}
