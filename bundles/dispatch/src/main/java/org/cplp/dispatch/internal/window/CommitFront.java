package org.cplp.dispatch.internal.window;

import java.util.List;
import org.cplp.api.planning.Network;

/**
 * Decides how many moves of each tail to commit, so that every agent can rest where it then ends.
 */
final class CommitFront {
  private CommitFront() {}

  /** Returns the count for each agent. It covers at least the moves that depart before the time. */
  static int[] before(double time, List<WindowAgent> agents, UnsafeTable table, Network network) {
    int[] counts = new int[agents.size()];
    double[] arrivals = new double[agents.size()];
    for (WindowAgent agent : agents) {
      arrivals[agent.number] = agent.ready;
      while (counts[agent.number] < agent.tail.size()
          && agent.tail.begin(counts[agent.number]) < time) {
        takeMove(agent, counts, arrivals, network);
      }
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (WindowAgent agent : agents) {
        while (counts[agent.number] < agent.tail.size()
            && isInTheWay(agent, counts, arrivals, table, network)) {
          takeMove(agent, counts, arrivals, network);
          changed = true;
        }
      }
    }
    return counts;
  }

  private static void takeMove(
      WindowAgent agent, int[] counts, double[] arrivals, Network network) {
    int move = counts[agent.number]++;
    arrivals[agent.number] =
        agent.tail.departures()[move] + network.duration(agent.tail.edges()[move]);
  }

  /**
   * Returns whether it may not wait there, or a committed move of another agent comes by after it
   * should have left.
   */
  private static boolean isInTheWay(
      WindowAgent agent, int[] counts, double[] arrivals, UnsafeTable table, Network network) {
    int count = counts[agent.number];
    if (count > 0
        && network
            .roadmap()
            .facilities()
            .isPassThrough(network.roadmap().source(agent.tail.edges()[count]))) {
      return true;
    }
    double[] row = table.row(network.roadmap().source(agent.tail.edges()[count]));
    for (int at = 1; at < row[0]; at += UnsafeTable.WIDTH) {
      int owner = (int) row[at + 2];
      if (row[at] >= agent.tail.departures()[count]
          && owner != agent.number
          && owner != ~agent.number
          && (owner < 0 || (counts[owner] > 0 && row[at] < arrivals[owner]))) {
        return true;
      }
    }
    return false;
  }
}
