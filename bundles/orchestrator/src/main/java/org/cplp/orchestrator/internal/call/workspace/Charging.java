package org.cplp.orchestrator.internal.call.workspace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cplp.api.dispatch.ChargingPolicy;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Stop;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.charging.ChargeRoute;
import org.cplp.orchestrator.internal.charging.ChargeRouteSearch;
import org.cplp.orchestrator.internal.services.ProviderFault;

/**
 * Puts the charging that a robot needs among its stops, as much of it as the charging policy asks
 * for.
 */
public record Charging(Workspace workspace) {
  /** Stops for a planner. Those at the indices in {@code charges} belong to no task. */
  public record Stops(List<Stop> all, BitSet charges) {
    static Stops of(List<Stop> stops) {
      return new Stops(stops, new BitSet(0));
    }
  }

  /** Is empty if the stops, which are in the agent's layer, are out of its range. */
  Optional<ChargeRoute> route(int agent, List<Stop> stops) {
    return workspace.draft().typeOf(agent).battery().isEmpty()
        ? Optional.of(ChargeRoute.NONE)
        : new ChargeRouteSearch(workspace.draft(), workspace.distances(), agent, stops).find();
  }

  /**
   * Returns whether the agent might have to charge, if its first stop is this many seconds away.
   */
  boolean mayBeNeeded(int agent, List<Stop> stops, double seconds) {
    return workspace.draft().typeOf(agent).battery().isPresent()
        && !new ChargeRouteSearch(workspace.draft(), workspace.distances(), agent, stops)
            .needsNoCharge(seconds);
  }

  public Optional<Stops> addTo(int agent, List<Stop> stops) {
    return route(agent, stops)
        .map(
            route -> {
              if (route.visits().isEmpty()) {
                return Stops.of(stops);
              }
              Stops both = Stops.of(new ArrayList<>(stops));
              RobotType type = workspace.draft().typeOf(agent);
              double backlog =
                  Math.max(
                          0,
                          workspace.tasks().waitingCount() - workspace.tasks().blockedCount() - 1)
                      / (double) workspace.draft().agentCount();
              for (ChargeRoute.Visit visit : route.visits()) {
                double level =
                    Math.max(
                        visit.needed(),
                        ask(policy -> policy.chargeTo(type, visit.needed(), backlog)));
                int index = visit.beforeStop() + both.charges.cardinality();
                both.all.add(
                    index,
                    new Stop(
                        visit.charger(),
                        Math.max(0, level - visit.arriving())
                            * type.battery().orElseThrow().chargeSeconds()));
                both.charges.set(index);
              }
              return both;
            });
  }

  public double topUpBelow(int agent) {
    RobotType type = workspace.draft().typeOf(agent);
    return type.battery().isEmpty() ? 0 : ask(policy -> policy.topUpBelow(type));
  }

  /** Without a policy, robots charge no more than they must. */
  private double ask(Function<ChargingPolicy, Double> question) {
    if (workspace.services().idOf(ServiceKind.CHARGING) < 0) {
      return 0;
    }
    double charge = workspace.services().call(ServiceKind.CHARGING, ChargingPolicy.class, question);
    if (!(charge >= 0 && charge <= 1)) {
      throw new ProviderFault(
          ServiceKind.CHARGING,
          "asked for a charge of " + charge + ", which is not from 0 to 1",
          null);
    }
    return charge;
  }
}
