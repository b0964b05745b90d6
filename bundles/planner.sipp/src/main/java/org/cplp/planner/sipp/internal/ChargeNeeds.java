package org.cplp.planner.sipp.internal;

import java.util.List;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Stop;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.motion.MotionState;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.TimeField;
import org.cplp.api.planning.Traffic;

/**
 * How much charge a robot needs at each point of a query. The motion model looks only as far as the
 * nearest charger; this looks ahead through all the stops, so that a search need not compare
 * charges.
 */
final class ChargeNeeds {
  /**
   * A robot leaves a charger with this much more than it needs, so that it can still make way for
   * others.
   */
  private static final double SPARE = 0.1;

  private final Network network;
  private final MotionModel model;
  private final Battery battery;
  private final TimeField[] metresToStop;

  /**
   * From each stop to the next one that is a charger or, after the last, to the nearest charger.
   */
  private final double[] metresBeyond;

  private final boolean keepsReserve;

  /** By stop, the metres that the reserve adds, unless a later stop is a charger. */
  private final double[] reserveBeyond;

  ChargeNeeds(Traffic traffic, MotionModel model, Battery battery, RouteQuery query) {
    this.model = model;
    List<Stop> stops = query.stops();
    keepsReserve = query.keepsReserve() && traffic.agentCount() > 1;
    reserveBeyond = new double[stops.size()];
    network = traffic.network();
    this.battery = battery;
    metresToStop = new TimeField[stops.size()];
    metresBeyond = new double[stops.size()];
    for (int i = stops.size() - 1; i >= 0; i--) {
      int vertex = stops.get(i).vertex();
      metresToStop[i] = traffic.travelTimes().metresTo(vertex);
      metresBeyond[i] = isCharger(vertex) ? 0 : metresNeeded(vertex, i + 1);
      reserveBeyond[i] = isCharger(vertex) ? 0 : metresOfReserve(vertex, i + 1);
    }
  }

  /**
   * Returns for how long the robot must charge before it takes the edge; infinite if that cannot be
   * enough.
   */
  double secondsBefore(MotionState state, int edge, int stage) {
    int target = network.roadmap().target(edge);
    double needed = model.chargeUsed(edge) + metresNeeded(target, stage) / battery.range();
    if (needed < 1 && isCharger(state.vertex())) {
      double spare = Math.max(SPARE, metresOfReserve(target, stage) / battery.range());
      needed = Math.min(1, needed + spare);
    }
    return model.secondsToCharge(state, needed);
  }

  boolean mayRest(MotionState state) {
    return !keepsReserve
        || model.drives(state.vertex(), state.charge(), network.reserveMetres(state.vertex()));
  }

  private double metresOfReserve(int vertex, int stage) {
    if (stage < reserveBeyond.length) {
      return reserveBeyond[stage];
    }
    double nearest = network.metresToCharger(vertex);
    return keepsReserve && nearest < Double.POSITIVE_INFINITY
        ? network.reserveMetres(vertex) - nearest
        : 0;
  }

  private double metresNeeded(int vertex, int stage) {
    return stage == metresToStop.length
        ? network.metresToCharger(vertex)
        : metresToStop[stage].time(vertex) + metresBeyond[stage];
  }

  private boolean isCharger(int vertex) {
    return network.roadmap().facilities().isCharger(vertex);
  }
}
