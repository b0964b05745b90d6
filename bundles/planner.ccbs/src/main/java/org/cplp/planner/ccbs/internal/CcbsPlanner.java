package org.cplp.planner.ccbs.internal;

import java.util.List;
import java.util.Optional;
import org.cplp.api.internal.Providers;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.PrioritizedPlanner;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.Verdict;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** Continuous-time conflict-based search for one agent with a task among agents with none. */
@Component(property = Providers.BUILT_IN + "=true")
@Named("ccbs")
@ServiceRanking(-10)
public final class CcbsPlanner implements PrioritizedPlanner {
  private final RouteSearch search;

  @Activate
  public CcbsPlanner(@Reference RouteSearch search) {
    this.search = search;
  }

  @Override
  public Verdict plan(Request request, Draft draft) {
    Optional<List<Route>> routes = new ConstraintTree(search, request, draft).solve();
    routes.ifPresent(found -> found.forEach(draft::append));
    return routes.isPresent() ? Verdict.PLANNED : Verdict.GAVE_UP;
  }
}
