package org.cplp.planner.clearing.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.TimeField;
import org.jspecify.annotations.Nullable;

/**
 * A best-first search over the positions of a few agents, one move at a time, from where all plans
 * end. Everyone else is an obstacle. Agents other than the leader are interchangeable, so their
 * positions are kept sorted.
 */
final class JointSearch {
  /** One move; the agent is whoever stands at the edge's source. */
  record Step(int edge, int stopsServed) {}

  /** Above 1, so that the search heads for the stops instead of proving a shortest solution. */
  private static final double GREED = 3;

  private static final int STEPS_PER_LAYOUT = 1;

  /** A layout holds the stops served, then the leader's vertex, then the others'. */
  private static final int LEADER = 1;

  private final Attempt attempt;
  private final Network network;
  private final List<Stop> stops;
  private final List<Integer> agents;
  private final TimeField[] fields;
  private final double[] remaining;
  private final Footprint way;
  private final Set<Integer> obstacles = new LinkedHashSet<>();
  private final Map<Integer, Boolean> openEdges = new HashMap<>();
  private final Set<State> seen = new HashSet<>();
  private final List<State> states = new ArrayList<>();
  private final MinHeap open = new MinHeap();
  private boolean avoidedStranding;

  /**
   * @param agents the leader first
   * @param way where the leader would like to drive; agents there count as work still to do
   */
  JointSearch(Attempt attempt, List<Integer> agents, List<Stop> stops, Footprint way) {
    this.attempt = attempt;
    this.agents = agents;
    this.stops = stops;
    this.way = way;
    network = attempt.draft().network();
    fields = new TimeField[stops.size()];
    remaining = new double[stops.size()];
    for (int i = stops.size() - 1; i >= 0; i--) {
      fields[i] = attempt.draft().travelTimes().to(stops.get(i).vertex());
      remaining[i] =
          i + 1 < stops.size() ? fields[i + 1].time(stops.get(i).vertex()) + remaining[i + 1] : 0;
    }
  }

  /** Returns the moves, the first step holding no edge and the stops served on the spot. */
  Optional<List<Step>> run() {
    int[] layout = new int[1 + agents.size()];
    for (int i = 0; i < agents.size(); i++) {
      layout[LEADER + i] = attempt.draft().endVertex(agents.get(i));
    }
    offer(layout, null, -1);
    while (!open.isEmpty() && !attempt.budget().isSpent()) {
      State state = states.get(open.poll());
      if (state.layout[0] == stops.size()) {
        if (leftOnBends(state.layout) == 0) {
          return Optional.of(state.steps());
        }
        avoidedStranding = true;
      }
      for (int slot = LEADER; slot < layout.length; slot++) {
        expand(state, slot);
      }
    }
    return Optional.empty();
  }

  /** Returns whether every layout that these agents can reach was looked at. */
  boolean isExhausted() {
    return open.isEmpty();
  }

  /** Returns the agents outside the search that stood in the way of a move. */
  Set<Integer> obstacles() {
    return obstacles;
  }

  /**
   * Returns whether a move was left out because it had no way back, or a solution because it ended
   * on a bend.
   */
  boolean avoidedStranding() {
    return avoidedStranding;
  }

  private void expand(State state, int slot) {
    Roadmap roadmap = network.roadmap();
    int vertex = state.layout[slot];
    for (int edge = roadmap.firstEdge(vertex); edge < roadmap.endEdge(vertex); edge++) {
      if (roadmap.isClosed(edge)) {
        continue;
      }
      attempt.budget().spend(1);
      int target = roadmap.target(edge);
      if (slot != LEADER
          && !attempt.mayStrand()
          && network.roadmap().zone(target) != network.roadmap().zone(vertex)) {
        avoidedStranding = true;
      } else if (isClearOfMembers(edge, state.layout, slot)
          && openEdges.computeIfAbsent(edge, this::isClearOfOutsiders)) {
        int[] layout = state.layout.clone();
        layout[slot] = target;
        offer(layout, state, edge);
      }
    }
  }

  private boolean isClearOfMembers(int edge, int[] layout, int mover) {
    for (int slot = LEADER; slot < layout.length; slot++) {
      if (slot != mover && network.conflicts().indexOf(layout[slot], network.placeOf(edge)) >= 0) {
        return false;
      }
    }
    return true;
  }

  private boolean isClearOfOutsiders(int edge) {
    Reservations rests = attempt.draft().rests();
    int place = network.placeOf(edge);
    boolean clear = true;
    for (int i = 0; i < rests.count(place); i++) {
      if (!agents.contains(rests.agent(place, i))) {
        obstacles.add(rests.agent(place, i));
        clear = false;
      }
    }
    return clear;
  }

  private void offer(int[] layout, @Nullable State parent, int edge) {
    while (layout[0] < stops.size() && stops.get(layout[0]).vertex() == layout[LEADER]) {
      layout[0]++;
    }
    Arrays.sort(layout, LEADER + 1, layout.length);
    State state =
        new State(layout, parent, edge, parent == null ? 0 : parent.cost + network.duration(edge));
    attempt.budget().spend(STEPS_PER_LAYOUT);
    if (seen.add(state)) {
      double estimate = estimate(layout);
      if (estimate < POSITIVE_INFINITY) {
        open.add(state.cost + GREED * estimate, states.size());
        states.add(state);
      }
    }
  }

  /** Counts the agents on bends, but for those that began there and the leader at its last stop. */
  private int leftOnBends(int[] layout) {
    int count = 0;
    for (int slot = LEADER; slot < layout.length && !attempt.mayStrand(); slot++) {
      int vertex = layout[slot];
      if (network.roadmap().isBend(vertex)
          && (slot != LEADER || vertex != stops.get(stops.size() - 1).vertex())
          && agents.stream().noneMatch(agent -> attempt.draft().endVertex(agent) == vertex)) {
        count++;
      }
    }
    return count;
  }

  private double estimate(int[] layout) {
    int served = layout[0];
    double stepAside = 3 * network.fleet().radius() / network.fleet().speed();
    if (served == stops.size()) {
      return leftOnBends(layout) * stepAside;
    }
    int inWay = 0;
    for (int slot = LEADER + 1; slot < layout.length; slot++) {
      inWay += way.covers(layout[slot]) ? 1 : 0;
    }
    return fields[served].time(layout[LEADER]) + remaining[served] + inWay * stepAside;
  }

  /** A layout and how it was reached. Two states are equal when their layouts are. */
  private static final class State {
    private final int[] layout;
    private final @Nullable State parent;
    private final int edge;
    private final double cost;

    State(int[] layout, @Nullable State parent, int edge, double cost) {
      this.layout = layout;
      this.parent = parent;
      this.edge = edge;
      this.cost = cost;
    }

    List<Step> steps() {
      List<Step> steps = new ArrayList<>();
      for (State state = this; state != null; state = state.parent) {
        steps.add(new Step(state.edge, state.layout[0]));
      }
      Collections.reverse(steps);
      return steps;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof State state && Arrays.equals(layout, state.layout);
    }

    @Override
    public int hashCode() {
      // Arrays.hashCode multiplies by 31, which collides for vertex numbers that lie close.
      int hash = 0;
      for (int value : layout) {
        hash = (hash + value) * 0x9E3779B9;
      }
      return hash;
    }
  }
}
