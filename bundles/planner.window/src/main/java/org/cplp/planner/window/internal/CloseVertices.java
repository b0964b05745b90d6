package org.cplp.planner.window.internal;

import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;

/** Finds roadmaps on which robots on neighbouring vertices overlap. */
final class CloseVertices {
  private CloseVertices() {}

  /**
   * A tail displaces one robot only. Where robots on neighbouring vertices mostly overlap, or are
   * within the margin, a move runs into several, and whole tasks do better.
   */
  static boolean prevail(Network network) {
    Roadmap roadmap = network.roadmap();
    Conflicts conflicts = network.conflicts();
    int balance = 0;
    for (int vertex = 0; vertex < roadmap.vertexCount(); vertex++) {
      boolean overlaps = false;
      for (int i = 0; i < conflicts.count(vertex) && !overlaps; i++) {
        int other = overlappingVertex(network, vertex, i);
        overlaps =
            other != vertex
                && !roadmap.isBend(other)
                && roadmap.layerOf(other) == roadmap.layerOf(vertex);
      }
      balance += roadmap.isBend(vertex) ? 0 : overlaps ? 1 : -1;
    }
    return balance > 0;
  }

  /**
   * Returns the vertex that this conflict of a vertex shows to be too near, or else that vertex
   * itself. Two that are within the margin do not conflict, but the arrival at either does.
   */
  private static int overlappingVertex(Network network, int vertex, int index) {
    Roadmap roadmap = network.roadmap();
    int place = network.conflicts().other(vertex, index);
    int edge = place - roadmap.vertexCount();
    if (edge < 0) {
      return place;
    }
    boolean isNearAtTheEnd =
        roadmap.source(edge) != vertex
            && network.conflicts().from(vertex, index) <= -network.duration(edge);
    return isNearAtTheEnd ? roadmap.target(edge) : vertex;
  }
}
