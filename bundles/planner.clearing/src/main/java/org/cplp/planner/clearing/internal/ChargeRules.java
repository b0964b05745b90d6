package org.cplp.planner.clearing.internal;

import java.util.List;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Traffic;

/**
 * What batteries allow in a joint search, where time is no object: a robot that comes to a charger
 * leaves it full. A robot without a battery is always full.
 */
record ChargeRules(Network network, MotionModel model) {
  /** Charges that differ by less count as the same. */
  static final double ROUNDING = 1e-11;

  ChargeRules(Traffic traffic) {
    this(traffic.network(), traffic.motion());
  }

  static boolean applyTo(List<Integer> agents, Traffic traffic) {
    return agents.stream().anyMatch(agent -> traffic.typeOf(agent).battery().isPresent());
  }

  double atStart(int agent, Traffic traffic) {
    return canChargeAt(traffic.endVertex(agent))
        ? 1
        : traffic.charge(agent, traffic.endTime(agent));
  }

  /** Is negative if the robot could not reach a charger after the edge. */
  double after(int edge, double charge) {
    int target = network.roadmap().target(edge);
    double left = charge - model.chargeUsed(edge);
    if (!model.reachesCharger(target, left)) {
      return -1;
    }
    return canChargeAt(target) ? 1 : Math.max(0, left);
  }

  boolean keepsReserve(int vertex, double charge) {
    return network.typeAt(vertex).battery().isEmpty()
        || model.drives(vertex, charge, network.reserveMetres(vertex));
  }

  boolean canChargeAt(int vertex) {
    return network.roadmap().facilities().isCharger(vertex) && model.mayRestAt(vertex);
  }
}
