package org.cplp.precompute.internal;

import org.cplp.api.model.Roadmap;

/** A field in which it does not matter by which edge a vertex is reached. */
final class VertexField extends LazyField {
  VertexField(
      Roadmap roadmap, Adjacency graph, int origin, double perMetre, FieldCache.Meter meter) {
    super(roadmap, graph, origin, perMetre, meter);
    frontier.add(0, origin);
  }

  @Override
  void settleNext() {
    double time = frontier.minKey();
    int vertex = frontier.poll();
    if (time > times.get(vertex)) {
      return;
    }
    noteSettled(vertex);
    for (int slot = graph.first(vertex); slot < graph.end(vertex); slot++) {
      int next = graph.neighbour(slot);
      double arrival = time + graph.duration(slot);
      if (arrival < times.get(next)) {
        times.put(next, arrival);
        frontier.add(arrival, next);
      }
    }
  }
}
