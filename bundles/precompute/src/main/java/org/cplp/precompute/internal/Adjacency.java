package org.cplp.precompute.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import org.cplp.api.model.Roadmap;

/** The roadmap's edges, or their reverses, by vertex and with their durations. */
final class Adjacency {
  private final int[] firsts;
  private final int[] neighbours;
  private final double[] durations;
  private final int[] edges;

  Adjacency(Roadmap roadmap, double[] edgeDurations, boolean reversed) {
    firsts = new int[roadmap.vertexCount() + 1];
    neighbours = new int[roadmap.edgeCount()];
    durations = new double[roadmap.edgeCount()];
    edges = new int[roadmap.edgeCount()];
    for (int edge = 0; edge < neighbours.length; edge++) {
      firsts[(reversed ? roadmap.target(edge) : roadmap.source(edge)) + 1]++;
    }
    for (int vertex = 0; vertex < roadmap.vertexCount(); vertex++) {
      firsts[vertex + 1] += firsts[vertex];
    }
    int[] next = firsts.clone();
    for (int edge = 0; edge < neighbours.length; edge++) {
      int slot = next[reversed ? roadmap.target(edge) : roadmap.source(edge)]++;
      neighbours[slot] = reversed ? roadmap.source(edge) : roadmap.target(edge);
      edges[slot] = edge;
      durations[slot] = roadmap.isClosed(edge) ? POSITIVE_INFINITY : edgeDurations[edge];
    }
  }

  int vertexCount() {
    return firsts.length - 1;
  }

  int first(int vertex) {
    return firsts[vertex];
  }

  int end(int vertex) {
    return firsts[vertex + 1];
  }

  int neighbour(int slot) {
    return neighbours[slot];
  }

  double duration(int slot) {
    return durations[slot];
  }

  int edge(int slot) {
    return edges[slot];
  }
}
