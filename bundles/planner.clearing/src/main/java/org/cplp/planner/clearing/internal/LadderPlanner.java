package org.cplp.planner.clearing.internal;

import java.util.LinkedHashSet;
import java.util.Set;
import org.cplp.api.internal.Providers;
import org.cplp.api.planning.ClearingPlanner;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.Verdict;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * Makes way by ever more thorough means: pushing, shunting, then a joint search. An agent is pushed
 * to where it cannot come back from only when all three have failed without that.
 */
@Component(property = Providers.BUILT_IN + "=true")
@Named("ladder")
@ServiceRanking(-10)
public final class LadderPlanner implements ClearingPlanner {
  /** From this effort on, the careful attempt has had its chance. */
  private static final int STRANDING_EFFORT = 3;

  private final RouteSearch search;

  @Activate
  public LadderPlanner(@Reference RouteSearch search) {
    this.search = search;
  }

  @Override
  public Verdict plan(Request request, Draft draft) {
    Workbench careful = new Workbench(search, draft, request.budget(), false);
    Untangler untangler =
        new Untangler(
            request.effort() < STRANDING_EFFORT ? careful : careful.withShare(0.7), request);
    Verdict verdict = climb(careful, untangler, request);
    if (verdict.kind() != Verdict.Kind.GAVE_UP
        || !untangler.avoidedStranding()
        || request.effort() < STRANDING_EFFORT) {
      return verdict;
    }
    Workbench reckless = new Workbench(search, draft, request.budget(), true);
    return climb(reckless, new Untangler(reckless, request), request);
  }

  private static Verdict climb(Workbench bench, Untangler untangler, Request request) {
    Draft draft = bench.draft();
    if (new Pusher(bench.withShare(0.5)).push(bench.serving(request.agent(), request.stops()))) {
      return Verdict.PLANNED;
    }
    int mark = draft.mark();
    Set<Integer> stuck = new LinkedHashSet<>();
    if (new Shunter(bench.withShare(0.5), stuck).serve(request.agent(), request.stops())) {
      return Verdict.PLANNED;
    }
    draft.rollback(mark);
    Verdict verdict = untangler.untangle(stuck);
    if (!verdict.isPlanned()) {
      draft.rollback(mark);
    }
    return verdict;
  }
}
