package org.cplp.planner.sipp.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.cplp.api.model.Stop;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.motion.MotionState;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.Traffic;
import org.jspecify.annotations.Nullable;

/** Keeps a state of motion for each label of one search, and asks the motion model about them. */
final class LabelStates {
  private final Traffic traffic;
  private final Network network;
  private final MotionModel model;
  private final int agent;
  private final Labels labels;
  private final List<Stop> stops;
  private final @Nullable ChargeNeeds needs;

  private LabelStates(Traffic traffic, MotionModel model, RouteQuery query, Labels labels) {
    this.traffic = traffic;
    this.model = model;
    this.labels = labels;
    network = traffic.network();
    agent = query.agent();
    stops = query.stops();
    needs =
        traffic
            .typeOf(agent)
            .battery()
            .map(battery -> new ChargeNeeds(traffic, model, battery, query))
            .orElse(null);
  }

  /** Returns null if no rule applies to the query's agent. */
  static @Nullable LabelStates of(Traffic traffic, RouteQuery query, Labels labels) {
    MotionModel model = traffic.motion();
    return model.hasRulesAt(traffic.endVertex(query.agent()))
        ? new LabelStates(traffic, model, query, labels)
        : null;
  }

  /** Works out a new label's state from its parent's. */
  void fill(int label) {
    int parent = labels.parent[label];
    MotionState state = labels.state(label);
    if (parent == Labels.NONE) {
      state.set(traffic.state(agent));
    } else if (labels.edge[label] == Labels.NONE) {
      model.serve(state.set(labels.state(parent)), stops.get(labels.stage[parent]));
    } else {
      model.drive(
          state.set(labels.state(parent)),
          labels.edge[label],
          labels.departure[label],
          labels.arrival[label]);
    }
  }

  boolean mayRestAt(int vertex) {
    return model.mayRestAt(vertex);
  }

  boolean hasChargeToRest(int label) {
    return needs == null || needs.mayRest(labels.state(label)) || !hasMoved(label);
  }

  /**
   * Returns the first time at which the robot itself is ready for the edge; infinite if it never
   * is.
   */
  double earliestDeparture(int label, int edge) {
    if (hasJustPassed(label, network.roadmap().target(edge))) {
      return Double.POSITIVE_INFINITY;
    }
    MotionState state = labels.state(label);
    double charged =
        state.time() + (needs == null ? 0 : needs.secondsBefore(state, edge, labels.stage[label]));
    return charged == Double.POSITIVE_INFINITY
        ? charged
        : Math.max(charged, model.earliestDeparture(state, edge));
  }

  double latestDeparture(int label, int edge) {
    return model.latestDeparture(labels.state(label), edge);
  }

  /** Both labels must have the same interval and stage. */
  boolean dominates(int first, int second) {
    return model.dominates(labels.state(first), labels.state(second));
  }

  /** Moves the waits on the way to this label back to where the robot may stand. */
  void moveWaitsBack(int last) {
    Deque<Integer> way = new ArrayDeque<>();
    for (int label = last; labels.parent[label] != Labels.NONE; label = labels.parent[label]) {
      way.addFirst(label);
      int parent = labels.parent[label];
      if (!model.mayWait(labels.state(parent))) {
        double busy =
            labels.edge[label] == Labels.NONE
                ? stops.get(labels.stage[parent]).dwell()
                : preparationFor(label);
        double wait = Math.max(0, labels.departure[label] - busy - labels.arrival[parent]);
        labels.departure[parent] += wait;
        labels.arrival[parent] += wait;
      }
    }
    // Rounding must not put a departure before its arrival.
    for (int label : way) {
      int edge = labels.edge[label];
      labels.departure[label] =
          Math.max(
              labels.departure[label],
              labels.arrival[labels.parent[label]]
                  + (edge == Labels.NONE ? 0 : preparationFor(label)));
      labels.arrival[label] =
          labels.departure[label] + (edge == Labels.NONE ? 0 : network.duration(edge));
    }
  }

  private double preparationFor(int label) {
    return model.preparationSeconds(labels.state(labels.parent[label]), labels.edge[label]);
  }

  private boolean hasMoved(int label) {
    int at = label;
    while (at != Labels.NONE && labels.edge[at] == Labels.NONE) {
      at = labels.parent[at];
    }
    return at != Labels.NONE;
  }

  /** Driving round and round where no robot may stay would be a way of waiting that has no end. */
  private boolean hasJustPassed(int label, int vertex) {
    for (int at = label;
        at != Labels.NONE
            && !model.mayRestAt(labels.vertex[at])
            && labels.stage[at] == labels.stage[label];
        at = labels.parent[at]) {
      if (labels.vertex[at] == vertex) {
        return true;
      }
    }
    return false;
  }
}
