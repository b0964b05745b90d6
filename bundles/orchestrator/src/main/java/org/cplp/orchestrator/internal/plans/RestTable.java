package org.cplp.orchestrator.internal.plans;

import java.util.Arrays;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Reservations;

/**
 * The rests of all agents. Each is stored at its own vertex, and gathered when a place is asked
 * about. That is cheaper than writing it to every place near it, since a place is near few vertices
 * but many edges.
 *
 * <p>Here {@link #until} is an offset from the moment at which the agent leaves.
 */
final class RestTable implements Reservations {
  private static final int NONE = -1;

  private final Conflicts conflicts;

  // A list for each vertex. It holds more than one agent only while a proposal collides.
  private final int[] firstAt;
  private int[] nextAgent = {};
  private double[] arrivals = {};

  // The rests near the place that was last asked about.
  private int gathered = NONE;
  private int count;
  private int[] agents = new int[8];
  private double[] froms = new double[8];
  private double[] untils = new double[8];

  RestTable(Network network) {
    conflicts = network.conflicts();
    firstAt = new int[network.roadmap().vertexCount()];
    Arrays.fill(firstAt, NONE);
  }

  void add(int agent, int vertex, double arrival) {
    if (agent >= arrivals.length) {
      arrivals = Arrays.copyOf(arrivals, 2 * agent + 1);
      nextAgent = Arrays.copyOf(nextAgent, arrivals.length);
    }
    arrivals[agent] = arrival;
    nextAgent[agent] = firstAt[vertex];
    firstAt[vertex] = agent;
    gathered = NONE;
  }

  void remove(int agent, int vertex) {
    for (int at = firstAt[vertex], before = NONE; at != NONE; before = at, at = nextAgent[at]) {
      if (at == agent && before == NONE) {
        firstAt[vertex] = nextAgent[at];
      } else if (at == agent) {
        nextAgent[before] = nextAgent[at];
      }
    }
    gathered = NONE;
  }

  @Override
  public int count(int place) {
    gather(place);
    return count;
  }

  @Override
  public int agent(int place, int index) {
    gather(place);
    return agents[index];
  }

  @Override
  public double from(int place, int index) {
    gather(place);
    return froms[index];
  }

  @Override
  public double until(int place, int index) {
    gather(place);
    return untils[index];
  }

  private void gather(int place) {
    if (place == gathered) {
      return;
    }
    gathered = place;
    count = 0;
    // A row is sorted, so its vertices come first. The relation is symmetric.
    for (int i = 0, n = conflicts.count(place), vertex;
        i < n && (vertex = conflicts.other(place, i)) < firstAt.length;
        i++) {
      for (int agent = firstAt[vertex]; agent != NONE; agent = nextAgent[agent]) {
        insert(agent, arrivals[agent] - conflicts.until(place, i), -conflicts.from(place, i));
      }
    }
  }

  private void insert(int agent, double from, double until) {
    if (count == agents.length) {
      agents = Arrays.copyOf(agents, 2 * count);
      froms = Arrays.copyOf(froms, 2 * count);
      untils = Arrays.copyOf(untils, 2 * count);
    }
    int slot = count++;
    for (; slot > 0 && froms[slot - 1] > from; slot--) {
      agents[slot] = agents[slot - 1];
      froms[slot] = froms[slot - 1];
      untils[slot] = untils[slot - 1];
    }
    agents[slot] = agent;
    froms[slot] = from;
    untils[slot] = until;
  }
}
