package org.cplp.api.simulation;

import java.util.List;

/**
 * One kind of trouble in a roadmap.
 *
 * @param kind a fixed word for programs, such as {@code dead-ends}
 * @param message what it is and what it leads to
 * @param vertices where it is; empty if it concerns the whole map
 */
public record Finding(String kind, String message, List<Integer> vertices) {
  public Finding {
    vertices = List.copyOf(vertices);
  }
}
