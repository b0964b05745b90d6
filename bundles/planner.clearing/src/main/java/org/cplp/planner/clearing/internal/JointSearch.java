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
import java.util.stream.IntStream;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Reservations;
import org.jspecify.annotations.Nullable;

/**
 * A best-first search over the positions of a few agents, one move at a time, from where all plans
 * end. Everyone else is an obstacle. Agents of one type other than the leader are interchangeable,
 * so their positions are kept sorted. A vertex belongs to one type's layer, so sorting loses no
 * type.
 */
final class JointSearch {
  /** One move; the agent is whoever stands at the edge's source. */
  record Step(int edge, int stopsServed) {}

  /** Above 1, so that the search heads for the stops instead of proving a shortest solution. */
  private static final double GREED = 3;

  private static final int STEPS_PER_LAYOUT = 1;
  private static final int MAX_WAITED_FOR = 200;

  /** A layout holds the stops served, then the leader's vertex, then the others'. */
  private static final int LEADER = 1;

  private final Network network;
  private final List<Stop> stops;
  private final List<Integer> agents;
  private final int[] origins;
  private final double[] remaining;
  private final Footprint way;
  private final boolean mayStrand;

  /** By stop and vertex, the travel times asked for so far. Time fields do not outlast a call. */
  private final Map<Long, Double> travelTimes = new HashMap<>();

  private final Set<Integer> obstacles = new LinkedHashSet<>();
  private final Map<Integer, Boolean> openEdges = new HashMap<>();
  private final Set<State> seen = new HashSet<>();
  private final List<State> states = new ArrayList<>();
  private final MinHeap open = new MinHeap();
  private boolean avoidedStranding;
  private int waitedFor;

  /**
   * @param agents the leader first
   * @param way where the leader would like to drive; agents there count as work still to do
   */
  JointSearch(Attempt attempt, List<Integer> agents, List<Stop> stops, Footprint way) {
    this.agents = agents;
    this.stops = stops;
    this.way = way;
    Draft draft = attempt.draft();
    network = draft.network();
    mayStrand = attempt.mayStrand();
    origins = agents.stream().mapToInt(draft::endVertex).toArray();
    remaining = new double[stops.size()];
    for (int i = stops.size() - 2; i >= 0; i--) {
      remaining[i] = travelTime(draft, i + 1, stops.get(i).vertex()) + remaining[i + 1];
    }
    int[] layout = new int[1 + agents.size()];
    System.arraycopy(origins, 0, layout, LEADER, origins.length);
    offer(attempt, layout, null, -1);
  }

  /**
   * Returns the moves, the first step holding no edge and the stops served on the spot. If the
   * budget runs out, it can be run again for as long as it {@linkplain #stillHolds holds}.
   */
  Optional<List<Step>> run(Attempt attempt) {
    waitedFor = 0;
    while (!open.isEmpty() && !attempt.budget().isSpent()) {
      State state = states.get(open.peek());
      if (state.layout[0] == stops.size() && slotPassingThrough(state) < 0) {
        if (leftOnBends(state.layout) == 0) {
          return Optional.of(state.steps());
        }
        avoidedStranding = true;
      }
      open.poll();
      int passing = slotPassingThrough(state);
      for (int slot = LEADER; slot < state.layout.length; slot++) {
        if (passing < 0 || slot == passing) {
          expand(attempt, state, slot);
        }
      }
    }
    return Optional.empty();
  }

  boolean isFor(List<Integer> group, List<Stop> wanted) {
    return agents.equals(group) && stops.equals(wanted);
  }

  /**
   * Counts one more request that has waited for it, and returns whether it has long not been run.
   */
  boolean isAbandoned() {
    return ++waitedFor > MAX_WAITED_FOR;
  }

  /** Returns whether all that it has relied on is unchanged. */
  @SuppressWarnings("ReferenceEquality")
  boolean stillHolds(Draft draft) {
    return network == draft.network()
        && Arrays.equals(origins, agents.stream().mapToInt(draft::endVertex).toArray())
        && openEdges.entrySet().stream()
            .allMatch(edge -> edge.getValue() == isClearOfOutsiders(draft, edge.getKey()));
  }

  boolean mayStrand() {
    return mayStrand;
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

  /**
   * Returns the slot of the agent that has just reached a pass-through vertex and must drive on, or
   * -1.
   */
  private int slotPassingThrough(State state) {
    int reached = state.edge < 0 ? -1 : network.roadmap().target(state.edge);
    if (reached < 0 || !network.roadmap().facilities().isPassThrough(reached)) {
      return -1;
    }
    return IntStream.range(LEADER, state.layout.length)
        .filter(slot -> state.layout[slot] == reached)
        .findFirst()
        .orElse(-1);
  }

  private void expand(Attempt attempt, State state, int slot) {
    Roadmap roadmap = network.roadmap();
    int vertex = state.layout[slot];
    for (int edge = roadmap.firstEdge(vertex); edge < roadmap.endEdge(vertex); edge++) {
      if (roadmap.isClosed(edge)) {
        continue;
      }
      attempt.budget().spend(1);
      int target = roadmap.target(edge);
      if (slot != LEADER
          && !mayStrand
          && network.roadmap().zone(target) != network.roadmap().zone(vertex)) {
        avoidedStranding = true;
      } else if (isClearOfMembers(edge, state.layout, slot)
          && openEdges.computeIfAbsent(edge, key -> isClearOfOutsiders(attempt.draft(), key))) {
        int[] layout = state.layout.clone();
        layout[slot] = target;
        offer(attempt, layout, state, edge);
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

  private boolean isClearOfOutsiders(Draft draft, int edge) {
    Reservations rests = draft.rests();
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

  private void offer(Attempt attempt, int[] layout, @Nullable State parent, int edge) {
    while (layout[0] < stops.size() && stops.get(layout[0]).vertex() == layout[LEADER]) {
      layout[0]++;
    }
    Arrays.sort(layout, LEADER + 1, layout.length);
    State state =
        new State(layout, parent, edge, parent == null ? 0 : parent.cost + network.duration(edge));
    attempt.budget().spend(STEPS_PER_LAYOUT);
    if (seen.add(state)) {
      double estimate = estimate(attempt.draft(), layout);
      if (estimate < POSITIVE_INFINITY) {
        open.add(state.cost + GREED * estimate, states.size());
        states.add(state);
      }
    }
  }

  /** Counts the agents on bends, but for those that began there and the leader at its last stop. */
  private int leftOnBends(int[] layout) {
    int count = 0;
    for (int slot = LEADER; slot < layout.length && !mayStrand; slot++) {
      int vertex = layout[slot];
      if (network.roadmap().isBend(vertex)
          && (slot != LEADER || vertex != stops.get(stops.size() - 1).vertex())
          && Arrays.stream(origins).noneMatch(origin -> origin == vertex)) {
        count++;
      }
    }
    return count;
  }

  private double travelTime(Draft draft, int stop, int vertex) {
    return travelTimes.computeIfAbsent(
        (long) vertex * stops.size() + stop,
        key -> draft.travelTimes().to(stops.get(stop).vertex()).time(vertex));
  }

  private double estimate(Draft draft, int[] layout) {
    int served = layout[0];
    double stepAside = 3 * network.fleet().radius() / network.fleet().speed();
    if (served == stops.size()) {
      return leftOnBends(layout) * stepAside;
    }
    int inWay = 0;
    for (int slot = LEADER + 1; slot < layout.length; slot++) {
      inWay += way.covers(layout[slot]) ? 1 : 0;
    }
    return travelTime(draft, served, layout[LEADER]) + remaining[served] + inWay * stepAside;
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
