package org.cplp.dispatch.internal.forecast;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.Traffic;

/**
 * How an agent would fare on a task, given the plans as they stand, if resting agents made way.
 *
 * @param unhindered the seconds that the task would take it with no traffic
 * @param cause the long stay that it would wait for, if any
 */
record TripForecast(
    int agent, double end, double unhindered, double delay, Optional<LongStay> cause, Route route) {
  private static final double GREED = 0.05;

  /** Is empty if the search finds no route within the budget. */
  static Optional<TripForecast> of(
      RouteSearch search, Traffic traffic, int agent, List<Stop> stops, Budget budget) {
    RouteQuery query =
        new RouteQuery(agent, stops).through(other -> true, 0, 0).within(GREED).restingOnBends();
    return search
        .find(traffic, query, budget)
        .map(
            route -> {
              double unhindered = unhindered(traffic, agent, stops);
              return new TripForecast(
                  agent,
                  route.endTime(),
                  unhindered,
                  route.endTime() - traffic.endTime(agent) - unhindered,
                  cause(traffic, route),
                  route);
            });
  }

  private static double unhindered(Traffic traffic, int agent, List<Stop> stops) {
    double seconds = 0;
    int from = traffic.endVertex(agent);
    for (Stop stop : stops) {
      seconds += traffic.travelTimes().to(stop.vertex()).time(from) + stop.dwell();
      from = stop.vertex();
    }
    return seconds + stops.size() * traffic.typeOf(agent).halfTurnSeconds();
  }

  private static Optional<LongStay> cause(Traffic traffic, Route route) {
    return IntStream.range(1, route.useCount())
        .mapToObj(use -> LongStay.at(traffic, route.place(use), route.agent(), route.from(use)))
        .flatMap(Optional::stream)
        .filter(stay -> stay.until() >= traffic.endTime(route.agent()) + LongStay.SECONDS)
        .max(Comparator.comparingDouble(LongStay::until));
  }
}
