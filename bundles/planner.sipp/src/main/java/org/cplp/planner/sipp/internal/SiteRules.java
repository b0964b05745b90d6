package org.cplp.planner.sipp.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.Traffic;
import org.jspecify.annotations.Nullable;

/** What turning, batteries, lifts and pass-through vertices add to one search. */
final class SiteRules {
  private final Traffic traffic;
  private final Network network;
  private final Roadmap roadmap;
  private final Facilities facilities;
  private final int agent;
  private final RobotType type;
  private final Labels labels;
  private final List<Stop> stops;
  private final @Nullable ChargeNeeds needs;

  private SiteRules(Traffic traffic, RouteQuery query, Labels labels) {
    this.traffic = traffic;
    this.labels = labels;
    network = traffic.network();
    roadmap = network.roadmap();
    facilities = roadmap.facilities();
    agent = query.agent();
    stops = query.stops();
    type = traffic.typeOf(agent);
    needs = type.battery().map(battery -> new ChargeNeeds(traffic, battery, query)).orElse(null);
  }

  /** Returns null if none of the rules applies to the query's agent. */
  static @Nullable SiteRules of(Traffic traffic, RouteQuery query, Labels labels) {
    RobotType type = traffic.typeOf(query.agent());
    Facilities facilities = traffic.network().roadmap().facilities();
    return type.takesTimeToTurn()
            || type.battery().isPresent()
            || facilities.hasPassThrough()
            || !facilities.lifts().isEmpty()
        ? new SiteRules(traffic, query, labels)
        : null;
  }

  /** Completes a new label from its parent. */
  void fill(int label, double latest) {
    int parent = labels.parent[label];
    int edge = labels.edge[label];
    labels.latest[label] = latest;
    if (parent == Labels.NONE) {
      labels.heading[label] = type.takesTimeToTurn() ? traffic.heading(agent) : Double.NaN;
      labels.charge[label] = traffic.charge(agent, labels.arrival[label]);
      return;
    }
    double direction =
        edge == Labels.NONE || !type.takesTimeToTurn() ? Double.NaN : network.direction(edge);
    labels.heading[label] = Double.isNaN(direction) ? labels.heading[parent] : direction;
    if (needs != null) {
      labels.charge[label] =
          needs.afterStay(
                  labels.vertex[parent],
                  labels.charge[parent],
                  labels.departure[label] - labels.arrival[parent])
              - (edge == Labels.NONE ? 0 : needs.usedBy(edge));
    }
  }

  boolean isPassThrough(int vertex) {
    return facilities.isPassThrough(vertex);
  }

  boolean hasChargeToRest(int label) {
    return needs == null
        || needs.mayRestAt(labels.vertex[label], labels.charge[label])
        || !hasMoved(label);
  }

  double turn(int label, int edge) {
    return type.takesTimeToTurn()
        ? type.turnSeconds(labels.heading[label], network.direction(edge))
        : 0;
  }

  /**
   * Returns the first time at which the robot itself is ready for the edge; infinite if it never
   * is.
   */
  double earliestDeparture(int label, int edge) {
    int target = roadmap.target(edge);
    if (isPassThrough(target) && hasJustPassed(label, target)) {
      return Double.POSITIVE_INFINITY;
    }
    double wait =
        Math.max(
            turn(label, edge),
            needs == null
                ? 0
                : needs.secondsBefore(edge, labels.charge[label], labels.stage[label]));
    return Math.max(
        labels.arrival[label] + wait,
        facilities.entersLift(labels.vertex[label], target) ? liftReadyAt(label, target) : 0);
  }

  /**
   * Returns whether all that can follow the second label can follow the first, in the same interval
   * and stage.
   */
  boolean dominates(int first, int second) {
    double from = labels.heading[first];
    double to = labels.heading[second];
    boolean facesAlike = from == to || Double.isNaN(from);
    if (isPassThrough(labels.vertex[first])) {
      return facesAlike
          && labels.arrival[first] <= labels.arrival[second] + Conflicts.TOLERANCE
          && labels.latest[first] >= labels.latest[second];
    }
    // Small bends are free, so two of them may save a turn.
    double turn =
        facesAlike
            ? 0
            : Double.isNaN(to)
                ? type.halfTurnSeconds()
                : type.turnSeconds(from, to) + 2 * RobotType.FREE_BEND / type.turnSpeed();
    return labels.arrival[first] + turn <= labels.arrival[second] + Conflicts.TOLERANCE;
  }

  /**
   * Moves the waits on the way to this label back from pass-through vertices, to where the robot
   * may stand.
   */
  void moveWaitsBack(int last) {
    Deque<Integer> way = new ArrayDeque<>();
    for (int label = last; labels.parent[label] != Labels.NONE; label = labels.parent[label]) {
      way.addFirst(label);
      int parent = labels.parent[label];
      if (isPassThrough(labels.vertex[parent]) && hasMoved(parent)) {
        int edge = labels.edge[label];
        double busy =
            edge == Labels.NONE ? stops.get(labels.stage[parent]).dwell() : turn(parent, edge);
        double wait = Math.max(0, labels.departure[label] - busy - labels.arrival[parent]);
        labels.departure[parent] += wait;
        labels.arrival[parent] += wait;
      }
    }
    // Rounding must not put a departure before its arrival.
    for (int label : way) {
      int parent = labels.parent[label];
      int edge = labels.edge[label];
      labels.departure[label] =
          Math.max(
              labels.departure[label],
              labels.arrival[parent] + (edge == Labels.NONE ? 0 : turn(parent, edge)));
      labels.arrival[label] =
          labels.departure[label] + (edge == Labels.NONE ? 0 : network.duration(edge));
    }
  }

  /** A robot that has been left on a pass-through vertex may wait there. */
  private boolean hasMoved(int label) {
    int at = label;
    while (at != Labels.NONE && labels.edge[at] == Labels.NONE) {
      at = labels.parent[at];
    }
    return at != Labels.NONE;
  }

  /** Driving round and round pass-through vertices would be a way of waiting that has no end. */
  private boolean hasJustPassed(int label, int vertex) {
    for (int at = label;
        at != Labels.NONE
            && isPassThrough(labels.vertex[at])
            && labels.stage[at] == labels.stage[label];
        at = labels.parent[at]) {
      if (labels.vertex[at] == vertex) {
        return true;
      }
    }
    return false;
  }

  /** The robot may have left this lift on another floor, earlier on the same route. */
  private double liftReadyAt(int label, int cabin) {
    double outBy = Double.POSITIVE_INFINITY;
    for (int at = label; at != Labels.NONE; at = labels.parent[at]) {
      outBy = isPassThrough(labels.vertex[at]) ? outBy : labels.arrival[at];
      int left = labels.edge[at] == Labels.NONE ? -1 : roadmap.source(labels.edge[at]);
      if (left >= 0 && facilities.liftAt(left) == facilities.liftAt(cabin)) {
        double trip = facilities.rideSeconds(left, cabin);
        return trip == 0 ? 0 : outBy + trip;
      }
    }
    return traffic.liftReadyAt(agent, cabin);
  }
}
