package org.cplp.examples.planner;

import java.util.Optional;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.PrioritizedPlanner;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.ShortPlanner;
import org.cplp.api.planning.Verdict;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/**
 * Prioritized SIPP: each agent in turn takes the earliest route to the end of its task around all
 * plans made before, however long the detour. It never asks a parked robot to move; where that is
 * the only way, it gives up and the clearing planner takes over.
 */
@Component
@Named("psipp")
public final class PrioritizedSipp implements PrioritizedPlanner, ShortPlanner {
  private final RouteSearch search;

  @Activate
  public PrioritizedSipp(@Reference RouteSearch search) {
    this.search = search;
  }

  @Override
  public Verdict plan(Request request, Draft draft) {
    Optional<Route> route =
        search.find(draft, new RouteQuery(request.agent(), request.stops()), request.budget());
    route.ifPresent(draft::append);
    return route.isPresent() ? Verdict.PLANNED : Verdict.GAVE_UP;
  }
}
