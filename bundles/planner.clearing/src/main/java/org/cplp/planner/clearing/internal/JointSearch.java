package org.cplp.planner.clearing.internal;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.cplp.planner.clearing.internal.JointState.LEADER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Reservations;
import org.jspecify.annotations.Nullable;

/**
 * A best-first search over the positions of a few agents, one move at a time, from where all plans
 * end. Everyone else is an obstacle. Agents of one type other than the leader are interchangeable,
 * so their positions are kept sorted. A vertex belongs to one type's layer, so sorting loses no
 * type.
 *
 * <p>A search that counts charge visits a layout again whenever some robot has more left than
 * before. That is far more work, so it is made only where the batteries have refused a solution.
 */
final class JointSearch {
  /** One move; the agent is whoever stands at the edge's source. */
  record Step(int edge, int stopsServed) {}

  /** Above 1, so that the search heads for the stops instead of proving a shortest solution. */
  private static final double GREED = 3;

  private static final int STEPS_PER_LAYOUT = 1;
  private static final int MAX_WAITED_FOR = 200;

  /** Layouts are few enough to keep, but their charges need not be. */
  private static final int MAX_CHARGED_STATES = 200_000;

  private static final double[] NO_CHARGES = {};

  private final Network network;
  private final MotionModel motion;
  private final List<Stop> stops;
  private final List<Integer> agents;
  private final int[] origins;
  private final double[] remaining;
  private final VerticesInWay way;
  private final boolean mayStrand;
  private final ChargeRules chargeRules;

  /** By agent, the charge that it begins with; empty unless charge is counted. */
  private final double[] firstCharges;

  /** By stop and vertex, the travel times asked for so far. Time fields do not outlast a call. */
  private final Map<Long, Double> travelTimes = new HashMap<>();

  private final Set<Integer> obstacles = new LinkedHashSet<>();
  private final Map<Integer, Boolean> openEdges = new HashMap<>();
  private final SeenStates seen = new SeenStates();
  private final List<JointState> states = new ArrayList<>();
  private final MinHeap open = new MinHeap();
  private boolean avoidedStranding;
  private int waitedFor;

  /**
   * @param agents the leader first
   * @param way where the leader would like to drive; agents there count as work still to do
   */
  JointSearch(
      Attempt attempt,
      List<Integer> agents,
      List<Stop> stops,
      VerticesInWay way,
      boolean countsCharge) {
    this.agents = agents;
    this.stops = stops;
    this.way = way;
    Draft draft = attempt.draft();
    network = draft.network();
    motion = draft.motion();
    mayStrand = attempt.mayStrand();
    origins = agents.stream().mapToInt(draft::endVertex).toArray();
    remaining = new double[stops.size()];
    for (int i = stops.size() - 2; i >= 0; i--) {
      remaining[i] = travelTime(draft, i + 1, stops.get(i).vertex()) + remaining[i + 1];
    }
    int[] layout = new int[1 + agents.size()];
    System.arraycopy(origins, 0, layout, LEADER, origins.length);
    chargeRules = new ChargeRules(draft);
    firstCharges = countsCharge ? chargesIn(draft) : NO_CHARGES;
    double[] charges = countsCharge ? new double[layout.length] : NO_CHARGES;
    if (countsCharge) {
      System.arraycopy(firstCharges, 0, charges, LEADER, origins.length);
    }
    offer(attempt, layout, charges, null, -1);
  }

  /**
   * Returns the moves, the first step holding no edge and the stops served on the spot. If the
   * budget runs out, it can be run again for as long as it {@linkplain #stillHolds holds}.
   */
  Optional<List<Step>> run(Attempt attempt) {
    waitedFor = 0;
    while (!open.isEmpty() && !attempt.budget().isSpent() && !isTooLarge()) {
      JointState state = states.get(open.peek());
      if (state.layout[0] == stops.size() && slotPassingThrough(state) < 0) {
        if (leftBadly(state) == 0) {
          return Optional.of(state.steps());
        }
        avoidedStranding = true;
      }
      open.poll();
      int passing = slotPassingThrough(state);
      for (int slot = LEADER; slot < state.layout.length && !state.isOutdone; slot++) {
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
        && (!countsCharge() || Arrays.equals(firstCharges, chargesIn(draft)))
        && openEdges.entrySet().stream()
            .allMatch(edge -> edge.getValue() == isClearOfOutsiders(draft, edge.getKey()));
  }

  boolean mayStrand() {
    return mayStrand;
  }

  boolean countsCharge() {
    return firstCharges.length > 0;
  }

  /** Returns whether it has stopped for good, with states left. */
  boolean isTooLarge() {
    return countsCharge() && states.size() > MAX_CHARGED_STATES;
  }

  /** Returns whether every layout that these agents can reach was looked at. */
  boolean isExhausted() {
    return open.isEmpty();
  }

  /** Returns whether it has shown that there is no solution, whoever else might move. */
  boolean isProof() {
    return isExhausted() && obstacles.isEmpty() && !avoidedStranding && !seen.hasLeftOut();
  }

  /** Returns the agents outside the search that stood in the way of a move. */
  Set<Integer> obstacles() {
    return obstacles;
  }

  /**
   * Returns whether a move was left out because it had no way back, or a solution because it left a
   * robot on a bend or without its reserve.
   */
  boolean avoidedStranding() {
    return avoidedStranding;
  }

  /**
   * Returns the slot of the agent that has just come where it may not stay, and must drive on, or
   * -1.
   */
  private int slotPassingThrough(JointState state) {
    int reached = state.edge < 0 ? -1 : network.roadmap().target(state.edge);
    if (reached < 0 || motion.mayRestAt(reached)) {
      return -1;
    }
    return IntStream.range(LEADER, state.layout.length)
        .filter(slot -> state.layout[slot] == reached)
        .findFirst()
        .orElse(-1);
  }

  private void expand(Attempt attempt, JointState state, int slot) {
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
        move(attempt, state, slot, edge);
      }
    }
  }

  private void move(Attempt attempt, JointState state, int slot, int edge) {
    double[] charges = NO_CHARGES;
    if (countsCharge()) {
      charges = state.charges.clone();
      charges[slot] = chargeRules.after(edge, charges[slot]);
      if (charges[slot] < 0) {
        return;
      }
    }
    int[] layout = state.layout.clone();
    layout[slot] = network.roadmap().target(edge);
    offer(attempt, layout, charges, state, edge);
  }

  private double[] chargesIn(Draft draft) {
    return agents.stream().mapToDouble(agent -> chargeRules.atStart(agent, draft)).toArray();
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

  private void offer(
      Attempt attempt, int[] layout, double[] charges, @Nullable JointState parent, int edge) {
    while (layout[0] < stops.size() && stops.get(layout[0]).vertex() == layout[LEADER]) {
      layout[0]++;
    }
    JointState.sortOthers(layout, charges);
    JointState state =
        new JointState(
            layout,
            charges,
            parent,
            edge,
            parent == null ? 0 : parent.cost + network.duration(edge));
    attempt.budget().spend(STEPS_PER_LAYOUT);
    if (seen.add(state)) {
      double estimate = estimate(attempt.draft(), state);
      if (estimate < POSITIVE_INFINITY) {
        open.add(state.cost + GREED * estimate, states.size());
        states.add(state);
      }
    }
  }

  private int leftBadly(JointState state) {
    return leftOnBends(state.layout) + leftWithoutReserve(state);
  }

  /** Counts the agents that lack their reserve, but for those that are as they began. */
  private int leftWithoutReserve(JointState state) {
    int count = 0;
    for (int slot = LEADER; slot < state.charges.length && !mayStrand; slot++) {
      int vertex = state.layout[slot];
      double charge = state.charges[slot];
      if (!chargeRules.keepsReserve(vertex, charge)
          && IntStream.range(0, origins.length)
              .noneMatch(agent -> origins[agent] == vertex && firstCharges[agent] <= charge)) {
        count++;
      }
    }
    return count;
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

  private double estimate(Draft draft, JointState state) {
    int[] layout = state.layout;
    int served = layout[0];
    double stepAside = 3 * network.fleet().radius() / network.fleet().speed();
    if (served == stops.size()) {
      return leftBadly(state) * stepAside;
    }
    int inWay = 0;
    for (int slot = LEADER + 1; slot < layout.length; slot++) {
      inWay += way.covers(layout[slot]) ? 1 : 0;
    }
    return travelTime(draft, served, layout[LEADER]) + remaining[served] + inWay * stepAside;
  }
}
