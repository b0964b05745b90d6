package org.cplp.precompute.internal;

import java.util.BitSet;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.planning.Network;

/**
 * A field for robots that take time to turn. It searches over edges, since a turn lies between two.
 */
final class TurningField extends LazyField {
  private final MotionModel motion;
  private final VertexTimes slotTimes;
  private final BitSet reached = new BitSet();

  TurningField(
      Network network, Adjacency graph, int origin, double perMetre, FieldCache.Meter meter) {
    super(network.roadmap(), graph, origin, perMetre, meter);
    motion = network.motion();
    int edges = network.roadmap().edgeCount() / network.roadmap().layers().size();
    slotTimes = new VertexTimes(network.roadmap().layerOf(origin) * edges, edges);
    reach(origin, 0, Double.NaN);
  }

  @Override
  long bytes() {
    return super.bytes() + slotTimes.bytes();
  }

  @Override
  void settleNext() {
    double time = frontier.minKey();
    int slot = frontier.poll();
    if (time <= slotTimes.get(slot)) {
      reach(graph.neighbour(slot), time, motion.headingAfter(Double.NaN, graph.edge(slot)));
    }
  }

  private void reach(int vertex, double time, double heading) {
    if (!reached.get(vertex)) {
      reached.set(vertex);
      noteSettled(vertex);
    }
    for (int slot = graph.first(vertex); slot < graph.end(vertex); slot++) {
      double arrival = time + motion.turnSeconds(heading, graph.edge(slot)) + graph.duration(slot);
      if (arrival < slotTimes.get(slot)) {
        slotTimes.put(slot, arrival);
        frontier.add(arrival, slot);
        if (arrival < times.get(graph.neighbour(slot))) {
          times.put(graph.neighbour(slot), arrival);
        }
      }
    }
  }
}
