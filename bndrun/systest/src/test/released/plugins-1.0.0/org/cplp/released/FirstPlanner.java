package org.cplp.released;

import java.util.Optional;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.PrioritizedPlanner;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.Verdict;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

@Component
@Named("released")
public final class FirstPlanner implements PrioritizedPlanner {
  private final RouteSearch search;

  @Activate
  public FirstPlanner(@Reference RouteSearch search) {
    this.search = search;
  }

  @Override
  public Verdict plan(Request request, Draft draft) {
    Calls.note("prioritized-planner");
    Optional<Route> route =
        search.find(draft, new RouteQuery(request.agent(), request.stops()), request.budget());
    route.ifPresent(draft::append);
    return route.isPresent() ? Verdict.PLANNED : Verdict.GAVE_UP;
  }
}
