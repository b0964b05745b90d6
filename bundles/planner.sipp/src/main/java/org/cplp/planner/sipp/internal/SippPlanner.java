package org.cplp.planner.sipp.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.Optional;
import org.cplp.api.internal.Providers;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.ShortPlanner;
import org.cplp.api.planning.Verdict;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * Plans for one agent and moves no other. With a horizon it takes the paper's one step toward the
 * task; with none it serves the whole task, unless waiting and detours cost more than asking an
 * agent to move would.
 */
@Component(property = Providers.BUILT_IN + "=true")
@Named("sipp")
@ServiceRanking(-10)
public final class SippPlanner implements ShortPlanner {
  /** The delay accepted in a whole plan, in times that a robot takes to drive its own radius. */
  private static final double TOLERATED_DELAY = 1;

  private final RouteSearch search;

  @Activate
  public SippPlanner(@Reference RouteSearch search) {
    this.search = search;
  }

  @Override
  public Verdict plan(Request request, Draft draft) {
    Network network = draft.network();
    RouteQuery query = new RouteQuery(request.agent(), request.stops());
    if (request.horizon() < POSITIVE_INFINITY) {
      query.onlyToward();
    } else {
      int lastStop = request.stops().get(request.stops().size() - 1).vertex();
      query
          .delayedAtMost(TOLERATED_DELAY * network.fleet().radius() / network.fleet().speed())
          .restingWhere(RouteQuery.RestRule.inZoneOf(network.roadmap(), lastStop));
    }
    return append(query, request, draft);
  }

  /** Takes the agent to the first other place that it can reach and rest at. */
  @Override
  public Verdict planWithoutTask(Request request, Draft draft) {
    Roadmap roadmap = draft.network().roadmap();
    int origin = draft.endVertex(request.agent());
    double ready = draft.endTime(request.agent());
    return append(
        new RouteQuery(request.agent(), List.of())
            .restingWhere(
                RouteQuery.RestRule.inZoneOf(roadmap, origin)
                    .and((vertex, arrival) -> vertex != origin && arrival > ready)),
        request,
        draft);
  }

  private Verdict append(RouteQuery query, Request request, Draft draft) {
    Optional<Route> route = search.find(draft, query.keepingReserve(), request.budget());
    route.ifPresent(draft::append);
    return route.isPresent() ? Verdict.PLANNED : Verdict.GAVE_UP;
  }
}
