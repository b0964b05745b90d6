package org.cplp.planner.window.internal.search;

import static java.util.Objects.requireNonNull;
import static org.cplp.planner.window.internal.tuning.Tuning.DISPLACEMENT;
import static org.cplp.planner.window.internal.tuning.Tuning.EPSILON;
import static org.cplp.planner.window.internal.tuning.Tuning.MAX_NODES;
import static org.cplp.planner.window.internal.tuning.Tuning.TIE_BREAK;

import java.util.Arrays;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.model.Roadmap;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.motion.MotionState;
import org.cplp.planner.window.internal.agent.Guide;
import org.cplp.planner.window.internal.agent.Tail;
import org.cplp.planner.window.internal.agent.WindowAgent;
import org.cplp.planner.window.internal.field.CostField;
import org.cplp.planner.window.internal.table.UnsafeTable;
import org.jspecify.annotations.Nullable;

/**
 * Lists one agent's possible tails, cheapest first. A tail may run into one other agent's tail,
 * which the caller must then plan anew.
 *
 * <p>A node is checked for conflicts only when it leaves the queue, because most never do.
 */
final class TailSearch {
  static final int NOBODY = -1;
  private static final int BLOCKED = -2;
  private static final int WAIT = -1;
  private static final int SEEN_SIZE = 256;

  private final Losses losses;
  private final Roadmap roadmap;
  private final MotionModel motion;
  private final TailStates motions;
  private final UnsafeTable table;
  private final Region region;
  private final @Nullable Trains trains;
  private final MinHeap open = new MinHeap();
  private final int[] parents = new int[MAX_NODES];
  private final int[] edges = new int[MAX_NODES];
  private final int[] vertices = new int[MAX_NODES];
  private final int[] displaced = new int[MAX_NODES];

  /** The node at which the tail first runs into the agent that it displaces. */
  private final int[] meetings = new int[MAX_NODES];

  /** By such a node, whether the other agent has failed to make way. */
  private final boolean[] refused = new boolean[MAX_NODES];

  private final boolean[] served = new boolean[MAX_NODES];
  private final boolean[] moved = new boolean[MAX_NODES];
  private final double[] departures = new double[MAX_NODES];
  private final double[] times = new double[MAX_NODES];
  private final double[] turns = new double[MAX_NODES];

  private final int[] states = new int[MAX_NODES];
  private final double[] lost = new double[MAX_NODES];
  private final long[] seen = new long[SEEN_SIZE];
  private long searches;
  private int count;
  private WindowAgent agent = new WindowAgent(-1);
  private Tail old = Tail.NONE;
  private int kept;
  private double maxLoss;
  private boolean mayDisplace;
  private boolean hasRules;

  /** When the entries that the last check ran into are over. */
  private double clearAt;

  TailSearch(Losses losses, UnsafeTable table, Region region) {
    this.losses = losses;
    this.table = table;
    this.region = region;
    roadmap = losses.roadmap;
    motion = losses.motion;
    trains = table.forbidsRings() ? new Trains(losses, table, region) : null;
    motions = new TailStates(losses, MAX_NODES);
  }

  /**
   * Begins to list the tails that lose less than the limit. They keep the present tail's moves that
   * depart before {@code keptUntil}. That tail must be withdrawn from the table.
   */
  void begin(WindowAgent searcher, double keptUntil, double lossLimit, boolean displacing) {
    agent = searcher;
    hasRules = motion.hasRulesAt(searcher.origin);
    maxLoss = lossLimit;
    searches++;
    count = 0;
    open.clear();
    addRoot(keptUntil);
    mayDisplace = displacing;
  }

  /** Adds no root if another agent has taken the space of a move that must be kept. */
  private void addRoot(double keptUntil) {
    WindowAgent searcher = agent;
    old = searcher.tail;
    kept = 0;
    int vertex = searcher.origin;
    double arrival = searcher.ready;
    double reached = arrival;
    double loss = 0;
    boolean hasServed = searcher.guide == null;
    CostField field = searcher.guide == null ? null : searcher.guide.field;

    mayDisplace = false;
    while (true) {
      boolean mustGoOn = kept > 0 && !motion.mayRestAt(vertex);
      if (!hasServed && kept == old.servedAfter() && (mustGoOn || arrival < keptUntil - EPSILON)) {
        arrival += requireNonNull(searcher.guide).stop.dwell();
        hasServed = true;
        field = null;
      }
      if (kept == old.size() || (old.begin(kept) >= keptUntil - EPSILON && !mustGoOn)) {
        break;
      }
      int edge = old.edges()[kept];
      double departure = old.departures()[kept++];
      if (check(vertex, reached, departure, NOBODY, kept > 1) == BLOCKED
          || check(roadmap.vertexCount() + edge, departure, departure, NOBODY, true) == BLOCKED) {
        return;
      }
      loss +=
          losses.ofWait(field, vertex, arrival, old.begin(kept - 1))
              + losses.ofMove(field, searcher, kept - 1);

      vertex = roadmap.target(edge);
      arrival = departure + losses.duration(edge);
      reached = arrival;
    }
    double time = Math.max(arrival, keptUntil);
    displaced[0] = NOBODY;
    moved[0] = kept > 0;

    states[0] = kept == 0 ? searcher.state : losses.graph.stateAfter(old.edges()[kept - 1]);
    add(0, WAIT, reached, 0, time, loss + losses.ofWait(field, vertex, arrival, time), hasServed);
  }

  /** Returns the last node of the next tail, or -1 if there is none or the steps have run out. */
  int next() {
    while (!open.isEmpty() && region.steps-- > 0) {
      int node = open.poll();
      if (!isGivenUp(node) && isSafe(node) && isNew(node)) {
        if (isLast(node)) {
          return node;
        }
        expand(node);
      }
    }
    return -1;
  }

  /** Gives up this tail, and all that run into the displaced agent in the same way. */
  void refuse(int node) {
    refused[meetings[node]] = true;
  }

  private boolean isGivenUp(int node) {
    int parent = parents[node];
    return displaced[parent] != NOBODY && refused[meetings[parent]];
  }

  int displacedBy(int node) {
    return displaced[node];
  }

  double lossOf(int node) {
    return lost[node];
  }

  Tail tailTo(int last) {
    int moves = kept;
    for (int node = last; node > 0; node = parents[node]) {
      moves += edges[node] == WAIT ? 0 : 1;
    }
    int[] path = Arrays.copyOf(old.edges(), moves);
    double[] leaving = Arrays.copyOf(old.departures(), moves);
    double[] turning = Arrays.copyOf(old.turns(), moves);
    Guide guide = agent.guide;
    int servedAfter = guide != null && vertices[last] == guide.stop.vertex() ? moves : -1;
    for (int node = last; node > 0; node = parents[node]) {
      if (served[node] && !served[parents[node]]) {
        servedAfter = moves;
      }
      if (edges[node] != WAIT) {
        path[--moves] = edges[node];
        leaving[moves] = departures[node];
        turning[moves] = turns[node];
      }
    }
    return new Tail(
        path,
        leaving,
        turning,
        guide != null && served[0] ? old.servedAfter() : servedAfter,
        lost[last]);
  }

  private boolean isLast(int node) {
    return times[node] >= losses.end - EPSILON && mayWait(node);
  }

  private boolean mayWait(int node) {
    return !moved[node] || motion.mayRestAt(vertices[node]);
  }

  private boolean isSafe(int node) {
    int parent = parents[node];
    double until = isLast(node) ? Double.MAX_VALUE : times[node];
    int other = displaced[parent];
    if (edges[node] == WAIT) {
      other = check(vertices[node], departures[node], until, other, moved[node]);
    } else {
      if (departures[node] > times[parent]) {
        other = check(vertices[parent], times[parent], departures[node], other, moved[parent]);
      }
      if (other != BLOCKED) {
        other = checkMove(node, other, until);
      }
    }
    meetings[node] = displaced[parent] == NOBODY ? node : meetings[parent];
    refused[node] = false;
    displaced[node] = other;
    return other != BLOCKED;
  }

  /** A move that runs into someone is also tried just after they have passed. */
  private int checkMove(int node, int before, double until) {
    double departure = departures[node];
    clearAt = departure;
    int other = check(roadmap.vertexCount() + edges[node], departure, departure, before, true);
    double delay = clearAt - departure;
    if (other != BLOCKED) {
      clearAt = times[node];
      other = check(vertices[node], times[node], until, other, true);
      delay = Math.max(delay, clearAt - times[node]);
    }
    if ((losses.hasTurns || losses.needsGaps)
        && other >= 0
        && other != before
        && region.agent(other).origin == vertices[node]) {
      // One that is still turning, or must first open a gap, cannot be displaced yet.
      double early =
          losses.firstExit(region.agent(other), vertices[parents[node]])
              + table.headway(vertices[node])
              - times[node];
      if (early > 2 * EPSILON) {
        other = BLOCKED;
        delay = Math.min(delay, early);
      }
    }
    double later = departure + delay + EPSILON;
    // A wait of a whole move has a node of its own.
    if (other != before
        && later - turns[node]
            < Math.min(losses.end, times[parents[node]] + 0.99 * losses.moveSeconds)
        && mayWait(parents[node])) {
      addMove(parents[node], edges[node], later - turns[node], turns[node]);
    }
    return other != BLOCKED && trains != null && trains.forbid(edges[node], departure)
        ? BLOCKED
        : other;
  }

  /**
   * Returns whom the agent displaces if it also uses this place, or {@link #BLOCKED}.
   *
   * @param hasMoved if not, it still rests at its origin, which no committed move runs into
   */
  private int check(int place, double from, double until, int known, boolean hasMoved) {
    double[] row = table.row(place);
    int other = known;
    for (int at = 1, end = (int) row[0]; at < end; at += UnsafeTable.WIDTH) {
      if (row[at] < until && row[at + 1] > from) {
        int owner = (int) row[at + 2];
        if (owner >= 0 ? owner != other : (hasMoved && owner != ~agent.number)) {
          clearAt = row[at + 1] > clearAt ? row[at + 1] : clearAt;
          if (other != NOBODY
              || owner < 0
              || Math.max(from, row[at]) < region.displacesFrom
              || !mayDisplace
              || !region.mayDisplace(owner)) {
            return BLOCKED;
          }
          other = owner;
        }
      }
    }
    return other;
  }

  /** Times are rounded, so that the many nearly equal tails on an uneven roadmap count as one. */
  private boolean isNew(int node) {
    long tick =
        isLast(node) ? -1 : (long) (3 * (times[node] - losses.start) * losses.movesPerSecond + 0.5);
    long key =
        ((((searches * 0x1_0000_0001L + states[node]) * 0x9E3779B97F4A7C15L + displaced[node])
                    * 0xC2B2AE3D27D4EB4FL
                + 2 * tick
                + (served[node] ? 1 : 0))
            * 0x9E3779B97F4A7C15L);
    int slot = (int) (key >>> 56);
    boolean isNew = seen[slot] != key;
    seen[slot] = key;
    return isNew;
  }

  private void expand(int node) {
    int vertex = vertices[node];
    double time = times[node];
    Guide guide = agent.guide;
    MotionState state = hasRules ? stateAt(node) : null;
    if (!served[node] && guide != null && vertex == guide.stop.vertex()) {
      add(node, WAIT, time, 0, time + guide.stop.dwell(), lost[node], true);
      if (guide.stop.dwell() == 0) {
        return;
      }
    }
    double until = time + losses.moveSeconds < losses.end ? time + losses.moveSeconds : losses.end;
    CostField field = fieldAt(node);
    if (mayWait(node)) {
      add(
          node,
          WAIT,
          time,
          0,
          until,
          lost[node] + losses.ofWait(field, vertex, time, until),
          served[node]);
    }
    double begin = moved[node] ? time : Math.max(time, agent.firstDeparture);
    double here = field == null ? 0 : field.from(states[node]);
    double waited = lost[node] + losses.ofWait(field, vertex, time, begin);
    for (int edge = roadmap.firstEdge(vertex); edge < roadmap.endEdge(vertex); edge++) {
      if (region.allows(edge)
          && (state == null || !losses.drainsReserve(state, field, here, edge))) {
        double turn = state == null ? 0 : motion.preparationSeconds(state, edge);
        double allowed = state == null ? begin : motion.earliestDeparture(state, edge);
        if (allowed <= begin + turn) {
          add(
              node,
              edge,
              begin + turn,
              turn,
              begin + turn + losses.duration(edge),
              waited + losses.ofMove(field, here, edge, begin, turn),
              served[node]);
        } else if (allowed - turn < until && mayWait(node)) {
          // A longer wait has a node of its own.
          addMove(node, edge, allowed - turn, turn);
        }
      }
    }
  }

  /** Works out the state of motion of a node whose parent has been expanded. */
  private MotionState stateAt(int node) {
    int parent = parents[node];
    MotionState state =
        node == 0 ? motions.begin(agent, old, kept, served[0]) : motions.inherit(node, parent);
    if (edges[node] != WAIT) {
      motion.drive(state, edges[node], departures[node], times[node]);
    } else if (served[node] && !served[parent]) {
      motion.serve(state, requireNonNull(agent.guide).stop);
    } else {
      motion.stay(state, times[node]);
    }
    return state;
  }

  private void addMove(int parent, int edge, double begin, double turn) {
    CostField field = fieldAt(parent);
    double loss =
        lost[parent]
            + losses.ofMove(
                field, field == null ? 0 : field.from(states[parent]), edge, begin, turn)
            + losses.ofWait(field, vertices[parent], times[parent], begin);
    add(
        parent,
        edge,
        begin + turn,
        turn,
        begin + turn + losses.duration(edge),
        loss,
        served[parent]);
  }

  private @Nullable CostField fieldAt(int node) {
    return served[node] || agent.guide == null ? null : agent.guide.field;
  }

  private void add(
      int parent,
      int edge,
      double departure,
      double turn,
      double time,
      double loss,
      boolean hasServed) {
    if (loss < maxLoss && count < MAX_NODES) {
      int node = count++;
      parents[node] = parent;
      edges[node] = edge;
      states[node] = edge == WAIT ? states[parent] : losses.graph.stateAfter(edge);
      vertices[node] = edge == WAIT ? losses.graph.vertexOf(states[node]) : roadmap.target(edge);
      turns[node] = turn;
      departures[node] = departure;
      times[node] = time;
      lost[node] = loss;
      served[node] = hasServed;
      moved[node] = edge != WAIT || moved[parent];
      // Of nearly equal nodes, the deeper goes first. Chance decides the rest, so that attempts
      // differ.
      open.add(
          loss
              + losses.moveSeconds
                  * ((displaced[parent] == NOBODY ? 0 : DISPLACEMENT)
                      + TIE_BREAK * region.nextFraction())
              - TIE_BREAK * ((time < losses.end ? time : losses.end) - losses.start),
          node);
    }
  }
}
