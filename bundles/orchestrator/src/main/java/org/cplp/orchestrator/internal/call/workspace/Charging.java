package org.cplp.orchestrator.internal.call.workspace;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cplp.api.dispatch.ChargerVisit;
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
  /** The share of the time to a deadline that may go on charging ahead. The rest is for driving. */
  private static final double SHARE_OF_SLACK = 1.0 / 3;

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

              for (ChargeRoute.Visit visit : route.visits()) {
                double level = levelFor(agent, visit);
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

  /** In dense traffic, returns the charging that must come before the first of the stops. */
  public Optional<ChargerVisit> before(
      int agent, List<Stop> stops, double spareMetres, Map<Integer, Double> queueSeconds) {
    if (workspace.draft().typeOf(agent).battery().isEmpty()) {
      return Optional.empty();
    }
    return new ChargeRouteSearch(workspace.draft(), workspace.distances(), agent, stops)
        .findInTraffic(spareMetres, queueSeconds)
        .flatMap(route -> route.visits().stream().findFirst())
        .filter(visit -> visit.beforeStop() == 0)
        .map(visit -> new ChargerVisit(visit.charger(), levelFor(agent, visit)));
  }

  /**
   * Returns the charge to leave with. What is taken for the backlog must leave time for its
   * deadlines.
   */
  private double levelFor(int agent, ChargeRoute.Visit visit) {
    RobotType type = workspace.draft().typeOf(agent);
    double backlog =
        Math.max(0, workspace.tasks().waitingCount() - workspace.tasks().blockedCount() - 1)
            / (double) workspace.draft().agentCount();
    double least =
        Math.max(visit.needed(), ask(policy -> policy.chargeTo(type, visit.needed(), 0)));
    double wanted =
        backlog == 0
            ? least
            : Math.max(
                visit.needed(), ask(policy -> policy.chargeTo(type, visit.needed(), backlog)));
    if (wanted <= least) {
      return wanted;
    }
    double chargeSeconds = type.battery().orElseThrow().chargeSeconds();
    double done =
        workspace.draft().endTime(agent) + Math.max(0, least - visit.arriving()) * chargeSeconds;
    return Math.min(wanted, least + SHARE_OF_SLACK * slackAfter(agent, done) / chargeSeconds);
  }

  /** Returns the seconds from this time to the next deadline of a task that the agent may take. */
  private double slackAfter(int agent, double time) {
    return workspace.tasks().waiting().stream()
        .filter(
            entry ->
                entry.task().deadline() > time
                    && entry.task().deadline() < Double.POSITIVE_INFINITY)
        .filter(
            entry ->
                entry.isWaiting()
                    && !entry.isBlocked()
                    && (entry.boundAgent() < 0 || entry.boundAgent() == agent))
        .filter(
            entry ->
                workspace.isFor(
                    entry, workspace.roadmap().layerOf(workspace.draft().endVertex(agent))))
        .mapToDouble(entry -> entry.task().deadline() - time)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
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
