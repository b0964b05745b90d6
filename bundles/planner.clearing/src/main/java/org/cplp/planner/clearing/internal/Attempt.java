package org.cplp.planner.clearing.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Reservations;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.RouteSearch;

/**
 * One attempt at clearing: the draft, the budget, and the searches that all three methods use.
 *
 * @param mayStrand whether an agent may be pushed to where it can never come back from, or be left
 *     on a bend, or without its reserve of charge
 */
record Attempt(RouteSearch search, Draft draft, Budget budget, boolean mayStrand) {
  /** The cost of moving an agent, and its notice, in times it takes to drive its own radius. */
  private static final double PUSH_COST = 6;

  private static final double NOTICE = 1;
  private static final double GREED = 0.05;

  /** Returns an attempt that may spend this share of what is left. */
  Attempt withShare(double share) {
    return new Attempt(search, draft, budget.part((long) (share * budget.remaining())), mayStrand);
  }

  /** Returns a query that serves the stops, and rests where it can return to the last. */
  RouteQuery serving(int agent, List<Stop> stops) {
    return new RouteQuery(agent, stops)
        .within(GREED)
        .restingWhere(within(stops.get(stops.size() - 1).vertex(), VerticesInWay.EMPTY));
  }

  /** Returns a query for the nearest rest on none of the vertices in the way. */
  RouteQuery leaving(int agent, VerticesInWay inWay) {
    return new RouteQuery(agent, List.of()).restingWhere(within(draft.endVertex(agent), inWay));
  }

  /** Finds a route that may run through the rests of all agents but the fixed ones. */
  Optional<Route> findPushing(RouteQuery query, Set<Integer> fixed) {
    Fleet fleet = draft.network().fleet();
    double unit = fleet.radius() / fleet.speed();
    if (mayStrand) {
      query.restingOnBends();
    } else {
      query.keepingReserve();
    }
    return search.find(
        draft,
        query.through(other -> !fixed.contains(other), PUSH_COST * unit, NOTICE * unit),
        budget);
  }

  /** Serves the stop and rests on it, moving no one else. Returns whether that was possible. */
  boolean drive(int agent, Stop stop) {
    return follow(mayStrand ? toRestAt(agent, stop) : toRestAt(agent, stop).keepingReserve());
  }

  /**
   * Like {@link #drive}, for a step whose charge a joint search has worked out. The agent leaves a
   * charger full, and may use up its reserve.
   */
  boolean chargeAndDrive(int agent, Stop stop) {
    int origin = draft.endVertex(agent);
    if (origin != stop.vertex() && new ChargeRules(draft).canChargeAt(origin)) {
      draft.hold(
          agent, draft.endTime(agent) + draft.motion().secondsToCharge(draft.state(agent), 1));
    }
    int edge = draft.network().roadmap().edgeBetween(origin, stop.vertex());
    // It stands until the way is free. The search would just as well have it drive about.
    if (origin != stop.vertex()) {
      double drive = edge < 0 ? 0 : draft.network().duration(edge);
      draft.hold(agent, lastUse(stop.vertex(), agent) - drive);
      draft.hold(agent, edge < 0 ? 0 : lastUse(draft.network().placeOf(edge), agent));
    }
    return follow(toRestAt(agent, stop));
  }

  /** Returns until when other agents' moves make the place unsafe. */
  private double lastUse(int place, int agent) {
    Reservations moves = draft.moves();
    return IntStream.range(0, moves.count(place))
        .filter(index -> moves.agent(place, index) != agent)
        .mapToDouble(index -> moves.until(place, index))
        .max()
        .orElse(0);
  }

  private static RouteQuery toRestAt(int agent, Stop stop) {
    return new RouteQuery(agent, List.of(stop))
        .within(GREED)
        .restingWhere((vertex, arrival) -> vertex == stop.vertex());
  }

  private boolean follow(RouteQuery query) {
    Optional<Route> route = search.find(draft, query, budget);
    route.ifPresent(this::append);
    return route.isPresent();
  }

  void append(Route route) {
    budget.spend(route.useCount());
    draft.append(route);
  }

  private RouteQuery.RestRule within(int home, VerticesInWay inWay) {
    RouteQuery.RestRule clear = (vertex, arrival) -> !inWay.covers(vertex);
    return mayStrand
        ? clear
        : clear.and(RouteQuery.RestRule.inZoneOf(draft.network().roadmap(), home));
  }
}
