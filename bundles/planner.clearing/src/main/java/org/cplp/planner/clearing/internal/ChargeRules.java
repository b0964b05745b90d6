package org.cplp.planner.clearing.internal;

import java.util.List;
import java.util.Optional;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Facilities;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Traffic;

/**
 * What batteries allow in a joint search, where time is no object: a robot that comes to a charger
 * leaves it full. A robot without a battery is always full.
 */
record ChargeRules(Network network) {
  static final double ROUNDING = 1e-11;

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
    Optional<Battery> battery = network.typeAt(target).battery();
    if (battery.isEmpty()) {
      return 1;
    }
    double left = charge - network.roadmap().length(edge) / battery.get().range();
    if (left + ROUNDING < network.metresToCharger(target) / battery.get().range()) {
      return -1;
    }
    return canChargeAt(target) ? 1 : Math.max(0, left);
  }

  boolean keepsReserve(int vertex, double charge) {
    return network
        .typeAt(vertex)
        .battery()
        .map(battery -> charge + ROUNDING >= network.reserveMetres(vertex) / battery.range())
        .orElse(true);
  }

  boolean canChargeAt(int vertex) {
    Facilities facilities = network.roadmap().facilities();
    return facilities.isCharger(vertex) && !facilities.isPassThrough(vertex);
  }
}
