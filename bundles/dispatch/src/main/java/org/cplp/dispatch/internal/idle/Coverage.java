package org.cplp.dispatch.internal.idle;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Traffic;

/** For each vertex, the two agents that would get there first from where their plans end. */
final class Coverage {
  private static final int NOBODY = -1;

  private final Network network;
  private final Roadmap roadmap;
  private final double[] weights;
  private final Budget budget;

  /** What a task costs that no agent can reach: more than any trip. */
  private final double unreached;

  // Two slots for each vertex, the nearest agent first.
  private final int[] agents;
  private final double[] times;

  private final MinHeap open = new MinHeap();
  private final int[] seenIn;
  private int searches;

  Coverage(Traffic traffic, double[] weights, Budget budget) {
    network = traffic.network();
    roadmap = network.roadmap();
    this.weights = weights;
    this.budget = budget;
    unreached = IntStream.range(0, roadmap.edgeCount()).mapToDouble(network::duration).sum();
    agents = new int[2 * roadmap.vertexCount()];
    times = new double[agents.length];
    seenIn = new int[roadmap.vertexCount()];
    Arrays.fill(agents, NOBODY);
    Arrays.fill(times, unreached);
    spread(traffic);
  }

  /**
   * Returns the seconds that the next task is expected to gain if the agent stands at this vertex.
   */
  double gain(int agent, int vertex) {
    double gain = 0;
    searches++;
    open.add(0, vertex);
    while (!open.isEmpty()) {
      double time = open.minKey();
      int reached = open.poll();
      double others = times[2 * reached + (agents[2 * reached] == agent ? 1 : 0)];
      if (seenIn[reached] != searches && time < others) {
        seenIn[reached] = searches;
        gain += weights[reached] * (others - time);
        budget.spend(1);
        for (int edge = roadmap.firstEdge(reached); edge < roadmap.endEdge(reached); edge++) {
          if (!roadmap.isClosed(edge) && seenIn[roadmap.target(edge)] != searches) {
            open.add(time + network.duration(edge), roadmap.target(edge));
          }
        }
      }
    }
    return gain;
  }

  /**
   * Returns the likelihood that the agent is the nearest to the next task, and marks its rivals for
   * that.
   */
  double shareOf(int agent, BitSet rivals) {
    double share = 0;
    for (int vertex = 0; vertex < weights.length; vertex++) {
      if (agents[2 * vertex] == agent) {
        share += weights[vertex];
        if (agents[2 * vertex + 1] != NOBODY) {
          rivals.set(agents[2 * vertex + 1]);
        }
      }
    }
    return share;
  }

  private void spread(Traffic traffic) {
    int[] queued = new int[2 * (traffic.agentCount() + 2 * roadmap.edgeCount())];
    int count = 0;
    for (int agent = 0; agent < traffic.agentCount(); agent++) {
      if (traffic.endTime(agent) < Double.POSITIVE_INFINITY) {
        count = enqueue(queued, count, agent, traffic.endVertex(agent), 0);
      }
    }
    while (!open.isEmpty()) {
      double time = open.minKey();
      int entry = open.poll();
      int agent = queued[entry];
      int vertex = queued[entry + 1];
      if (hasRoomFor(vertex, agent)) {
        int slot = 2 * vertex + (agents[2 * vertex] == NOBODY ? 0 : 1);
        agents[slot] = agent;
        times[slot] = time;
        for (int edge = roadmap.firstEdge(vertex); edge < roadmap.endEdge(vertex); edge++) {
          if (!roadmap.isClosed(edge) && hasRoomFor(roadmap.target(edge), agent)) {
            count =
                enqueue(queued, count, agent, roadmap.target(edge), time + network.duration(edge));
          }
        }
      }
    }
  }

  private boolean hasRoomFor(int vertex, int agent) {
    return agents[2 * vertex + 1] == NOBODY && agents[2 * vertex] != agent;
  }

  private int enqueue(int[] queued, int count, int agent, int vertex, double time) {
    queued[count] = agent;
    queued[count + 1] = vertex;
    open.add(time, count);
    return count + 2;
  }
}
