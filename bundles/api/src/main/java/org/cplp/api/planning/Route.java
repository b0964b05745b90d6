package org.cplp.api.planning;

import static java.lang.Double.POSITIVE_INFINITY;

/**
 * An immutable extension of one agent's plan.
 *
 * <p>It can be read as moves, or as <em>uses</em> of places: stays (even indices, possibly of no
 * length) alternate with moves (odd indices), and the last stay never ends.
 */
public final class Route {
  private final Network network;
  private final int agent;
  private final int origin;
  private final double startTime;
  private final int[] edges;
  private final double[] departures;
  private final double endTime;

  /**
   * Creates a route from where the agent's plan ends, after which it is free at {@code endTime}.
   */
  public Route(Traffic traffic, int agent, int[] edges, double[] departures, double endTime) {
    this.network = traffic.network();
    this.agent = agent;
    this.origin = traffic.endVertex(agent);
    this.startTime = traffic.endTime(agent);
    this.edges = edges.clone();
    this.departures = departures.clone();
    this.endTime = endTime;
  }

  public int agent() {
    return agent;
  }

  public int moveCount() {
    return edges.length;
  }

  public int edge(int move) {
    return edges[move];
  }

  public double departure(int move) {
    return departures[move];
  }

  public int endVertex() {
    return place(useCount() - 1);
  }

  /** Returns when the last move or dwell is over. */
  public double endTime() {
    return endTime;
  }

  public int useCount() {
    return 2 * edges.length + 1;
  }

  public int place(int use) {
    if (use % 2 == 1) {
      return network.placeOf(edges[use / 2]);
    }
    return use == 0 ? origin : network.roadmap().target(edges[use / 2 - 1]);
  }

  /** Returns the arrival for a stay, and the departure for a move. */
  public double from(int use) {
    if (use % 2 == 1) {
      return departures[use / 2];
    }
    return use == 0 ? startTime : departures[use / 2 - 1] + network.duration(edges[use / 2 - 1]);
  }

  /** Returns the departure, for a stay and a move alike. */
  public double until(int use) {
    return use / 2 < edges.length ? departures[use / 2] : POSITIVE_INFINITY;
  }
}
