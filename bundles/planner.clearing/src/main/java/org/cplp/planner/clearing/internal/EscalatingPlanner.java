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
 * to where it cannot come back from, or left without its reserve of charge, only when all three
 * have failed without that.
 */
@Component(property = Providers.BUILT_IN + "=true")
@Named("ladder")
@ServiceRanking(-10)
public final class EscalatingPlanner implements ClearingPlanner {
  /** From this effort on, the careful attempt has had its chance. */
  private static final int STRANDING_EFFORT = 3;

  private final RouteSearch search;
  private final SmallProblems smallProblems;

  @Activate
  public EscalatingPlanner(@Reference RouteSearch search) {
    this.search = search;
    smallProblems = new SmallProblems(search);
  }

  @Override
  public Verdict plan(Request request, Draft draft) {
    if (request.effort() < STRANDING_EFFORT) {
      return tryWithinBudget(request, draft);
    }
    Verdict verdict =
        smallProblems.hasBegun(request, draft) ? Verdict.GAVE_UP : tryWithinBudget(request, draft);
    return verdict.kind() == Verdict.Kind.GAVE_UP
        ? smallProblems.settle(request, draft).orElse(verdict)
        : verdict;
  }

  private Verdict tryWithinBudget(Request request, Draft draft) {
    Attempt careful = new Attempt(search, draft, request.budget(), false);
    JointPlanner jointPlanner =
        new JointPlanner(
            request.effort() < STRANDING_EFFORT ? careful : careful.withShare(0.7), request);
    Verdict verdict = tryEachMethod(careful, jointPlanner, request);
    // A search that fails does not tell whether a reserve of charge stood in its way.
    boolean mayHaveHeldBack =
        jointPlanner.avoidedStranding()
            || verdict.lacksCharge()
            || draft.typeOf(request.agent()).battery().isPresent();
    if (verdict.kind() != Verdict.Kind.GAVE_UP
        || !mayHaveHeldBack
        || request.effort() < STRANDING_EFFORT) {
      return verdict;
    }
    Attempt reckless = new Attempt(search, draft, request.budget(), true);
    return tryEachMethod(reckless, new JointPlanner(reckless, request), request);
  }

  private static Verdict tryEachMethod(
      Attempt attempt, JointPlanner jointPlanner, Request request) {
    Draft draft = attempt.draft();
    if (new PushPlanner(attempt.withShare(0.5))
        .push(attempt.serving(request.agent(), request.stops()))) {
      return Verdict.PLANNED;
    }
    int mark = draft.mark();
    Set<Integer> stuck = new LinkedHashSet<>();
    if (new SidingPlanner(attempt.withShare(0.5), stuck).serve(request.agent(), request.stops())) {
      return Verdict.PLANNED;
    }
    draft.rollback(mark);
    Verdict verdict = jointPlanner.plan(stuck);
    if (!verdict.isPlanned()) {
      draft.rollback(mark);
    }
    return verdict;
  }
}
