package org.cplp.server.internal.map;

import org.cplp.api.model.Instance;
import org.cplp.api.model.Roadmap;

/**
 * Finds the vertices and edges of one map on another. A vertex is the same if its name, its place
 * and its floor are.
 */
record MapDifference(Instance before, Instance after) {
  private static final double SAME_PLACE = 1e-9;

  /** Returns the vertex's number on the new map; -1 if it is gone, or somewhere else. */
  int vertexAfter(int vertex) {
    Roadmap old = before.roadmap();
    Roadmap now = after.roadmap();
    int other = now.vertexNamed(old.name(vertex));
    return other >= 0
            && Math.hypot(old.x(vertex) - now.x(other), old.y(vertex) - now.y(other)) <= SAME_PLACE
            && old.facilities().floorName(vertex).equals(now.facilities().floorName(other))
        ? other
        : -1;
  }

  /** Returns the number on the new map of the edge between the same names, or -1. */
  int edgeAfter(int edge) {
    int source = after.roadmap().vertexNamed(before.roadmap().name(before.roadmap().source(edge)));
    int target = after.roadmap().vertexNamed(before.roadmap().name(before.roadmap().target(edge)));
    return source < 0 || target < 0 ? -1 : after.roadmap().edgeBetween(source, target);
  }

  /** Returns whether the edge is gone, or is driven in another way. */
  boolean changes(int edge) {
    Roadmap old = before.roadmap();
    int other = edgeAfter(edge);
    return other < 0
        || vertexAfter(old.source(edge)) < 0
        || vertexAfter(old.target(edge)) < 0
        || old.speedLimit(edge) != after.roadmap().speedLimit(other)
        || !old.typeLimits(edge).equals(after.roadmap().typeLimits(other));
  }

  /** Returns the same two maps the other way round. */
  MapDifference reversed() {
    return new MapDifference(/* before= */ after, /* after= */ before);
  }

  static String quote(Roadmap roadmap, int vertex) {
    return '"' + roadmap.name(vertex) + '"';
  }

  static String lane(Roadmap roadmap, int edge) {
    return "the lane from "
        + quote(roadmap, roadmap.source(edge))
        + " to "
        + quote(roadmap, roadmap.target(edge));
  }
}
