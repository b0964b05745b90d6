package org.cplp.api.model;

import java.util.Arrays;

/** Labels strongly connected components by Tarjan's method, without recursion. */
final class Zones {
  private final Roadmap roadmap;
  private final int[] zones;
  private final int[] order;
  private final int[] lowest;
  private final int[] edgesTried;
  private final int[] path;
  private final int[] pending;
  private int pendingCount;
  private int visited;

  private Zones(Roadmap roadmap) {
    this.roadmap = roadmap;
    int count = roadmap.vertexCount();
    zones = new int[count];
    Arrays.fill(zones, -1);
    order = new int[count];
    lowest = new int[count];
    edgesTried = new int[count];
    path = new int[count];
    pending = new int[count];
  }

  static int[] label(Roadmap roadmap) {
    Zones search = new Zones(roadmap);
    for (int root = 0; root < roadmap.vertexCount(); root++) {
      if (search.order[root] == 0) {
        search.explore(root);
      }
    }
    return search.zones;
  }

  private void explore(int root) {
    enter(root, 0);
    for (int depth = 0; depth >= 0; ) {
      int vertex = path[depth];
      int edge = roadmap.firstEdge(vertex) + edgesTried[vertex];
      if (edge == roadmap.endEdge(vertex)) {
        while (lowest[vertex] == order[vertex] && zones[vertex] < 0) {
          zones[pending[--pendingCount]] = vertex;
        }
        depth--;
      } else if (roadmap.isClosed(edge)) {
        edgesTried[vertex]++;
      } else if (order[roadmap.target(edge)] == 0) {
        // The edge is looked at again on the way back.
        enter(roadmap.target(edge), ++depth);
      } else {
        edgesTried[vertex]++;
        if (zones[roadmap.target(edge)] < 0) {
          lowest[vertex] = Math.min(lowest[vertex], lowest[roadmap.target(edge)]);
        }
      }
    }
  }

  private void enter(int vertex, int depth) {
    order[vertex] = ++visited;
    lowest[vertex] = visited;
    path[depth] = vertex;
    pending[pendingCount++] = vertex;
  }
}
