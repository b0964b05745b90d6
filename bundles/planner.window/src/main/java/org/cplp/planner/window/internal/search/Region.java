package org.cplp.planner.window.internal.search;

import java.util.List;
import java.util.stream.IntStream;
import org.cplp.planner.window.internal.agent.WindowAgent;

/** The part of the floor that one thread plans in, with that thread's counters. */
public final class Region {
  private final List<WindowAgent> agents;
  private boolean[] edges = {};
  private boolean[] members = {};
  private long seed;

  /** The search steps left for the present attempt. */
  int steps;

  /** The present attempt displaces no one before this time. */
  double displacesFrom;

  public Region(List<WindowAgent> agents, long seed) {
    this.agents = agents;
    this.seed = seed;
  }

  public void confine(boolean[] allowedEdges, boolean[] allowedAgents) {
    edges = allowedEdges;
    members = allowedAgents;
  }

  boolean allows(int edge) {
    return edges[edge];
  }

  public boolean has(int agent) {
    return agent >= 0 && agent < members.length && members[agent];
  }

  WindowAgent agent(int number) {
    return agents.get(number);
  }

  boolean mayDisplace(int agent) {
    return members[agent] && !agents.get(agent).locked;
  }

  public int[] members() {
    return IntStream.range(0, members.length).filter(agent -> members[agent]).toArray();
  }

  /**
   * Returns a seeded random number from 0 to 1. {@link Random} is too slow for each node of a
   * search.
   */
  double nextFraction() {
    seed = seed * 6364136223846793005L + 1442695040888963407L;
    return (seed >>> 40) * 0x1p-24;
  }
}
