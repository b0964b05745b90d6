package org.cplp.planner.sipp.internal;

import java.util.Arrays;
import org.cplp.api.motion.MotionState;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.Traffic;
import org.jspecify.annotations.Nullable;

/** The nodes of a search tree in flat arrays: ways of reaching a safe interval. Reused. */
final class Labels {
  static final int NONE = -1;

  int[] parent = new int[256];

  /** The edge that led here; {@link #NONE} for the root and for serving a stop. */
  int[] edge = new int[256];

  int[] vertex = new int[256];
  int[] interval = new int[256];

  /** How many stops are served. */
  int[] stage = new int[256];

  double[] departure = new double[256];
  double[] arrival = new double[256];

  /** The cost of the agents that the way here displaces. */
  double[] penalty = new double[256];

  /** Made only for robots that have rules of motion, and then reused. */
  private @Nullable MotionState[] states = new MotionState[256];

  /** The label that was expanded before this one, in the same interval and stage. */
  int[] expandedBefore = new int[256];

  private int count;

  void clear() {
    count = 0;
  }

  /** Returns a new label, for the caller to fill. */
  int next() {
    if (count == parent.length) {
      int capacity = 2 * count;
      parent = Arrays.copyOf(parent, capacity);
      edge = Arrays.copyOf(edge, capacity);
      vertex = Arrays.copyOf(vertex, capacity);
      interval = Arrays.copyOf(interval, capacity);
      stage = Arrays.copyOf(stage, capacity);
      departure = Arrays.copyOf(departure, capacity);
      arrival = Arrays.copyOf(arrival, capacity);
      penalty = Arrays.copyOf(penalty, capacity);
      states = Arrays.copyOf(states, capacity);
      expandedBefore = Arrays.copyOf(expandedBefore, capacity);
    }
    return count++;
  }

  /** Returns the label's own state, which holds whatever was last put into it. */
  MotionState state(int label) {
    MotionState state = states[label];
    if (state == null) {
      state = new MotionState(0, 0);
      states[label] = state;
    }
    return state;
  }

  Route routeTo(int last, Traffic traffic, int agent) {
    int moves = 0;
    for (int label = last; label != NONE; label = parent[label]) {
      moves += edge[label] == NONE ? 0 : 1;
    }
    int[] edges = new int[moves];
    double[] departures = new double[moves];
    for (int label = last; label != NONE; label = parent[label]) {
      if (edge[label] != NONE) {
        edges[--moves] = edge[label];
        departures[moves] = departure[label];
      }
    }
    return new Route(traffic, agent, edges, departures, arrival[last]);
  }
}
