package org.cplp.planner.clearing.internal;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.Verdict;

/**
 * The last method: a joint search among the agents in the way, widened by those that hem them in.
 * If it runs out of layouts with no one left to add, the request is proved impossible.
 */
final class JointPlanner {
  /** The agents searched jointly at effort 1; each further effort doubles them. */
  private static final int FIRST_GROUP = 5;

  /** The share of the budget for searching; the rest is for putting the moves on the clock. */
  private static final double SEARCH_SHARE = 0.8;

  private final Attempt attempt;
  private final Request request;
  private final Draft draft;
  private boolean avoidedStranding;

  /** Whether the batteries have refused a solution, so that the search must count charge. */
  private boolean lacksCharge;

  JointPlanner(Attempt attempt, Request request) {
    this.attempt = attempt;
    this.request = request;
    draft = attempt.draft();
  }

  /** Plans the request; {@code suspects} are agents that the other methods could not move. */
  Verdict plan(Collection<Integer> suspects) {
    Set<Integer> wanted = new LinkedHashSet<>(List.of(request.agent()));
    wanted.addAll(suspects);
    Optional<Route> direct =
        attempt
            .withShare(0.2)
            .findPushing(attempt.serving(request.agent(), request.stops()), Set.of());
    direct.ifPresent(route -> wanted.addAll(VerticesInWay.agentsOn(draft, route)));
    VerticesInWay way =
        direct
            .map(route -> VerticesInWay.EMPTY.plus(draft.network(), route))
            .orElse(VerticesInWay.EMPTY);
    Attempt searching = attempt.withShare(SEARCH_SHARE);
    int limit = FIRST_GROUP << Math.min(4, request.effort() - 1);
    int size = Math.min(limit, wanted.size());
    while (true) {
      List<Integer> group = wanted.stream().limit(size).toList();
      // Half is kept back, since a group that lacks the one agent it needs can search for ever.
      Attempt share = searching.withShare(size < limit ? 0.5 : 1);
      JointSearch search = new JointSearch(share, group, request.stops(), way, lacksCharge);
      Optional<List<JointSearch.Step>> steps = search.run(share);
      if (steps.isPresent()) {
        if (schedule(group, steps.get(), lacksCharge)) {
          return Verdict.PLANNED;
        }
        if (lacksCharge || attempt.budget().isSpent() || !ChargeRules.applyTo(group, draft)) {
          return Verdict.GAVE_UP;
        }
        lacksCharge = true;
        continue;
      }
      avoidedStranding |= search.avoidedStranding();
      List<Integer> blockers = group.subList(1, size);
      if (search.isProof()) {
        return new Verdict(Verdict.Kind.IMPOSSIBLE, blockers, lacksCharge);
      }
      wanted.addAll(search.obstacles());
      if (size == limit
          || searching.budget().remaining() < limit
          || (size == wanted.size() && search.isExhausted())) {
        return new Verdict(Verdict.Kind.GAVE_UP, blockers, lacksCharge);
      }
      // With no one to add, the same group gets all that is left.
      limit = size == wanted.size() ? size : limit;
      size = Math.min(Math.min(limit, wanted.size()), 2 * size);
    }
  }

  /** Returns whether allowing moves with no way back would have given the search more to try. */
  boolean avoidedStranding() {
    return avoidedStranding;
  }

  /**
   * Puts the moves on the clock, each run of one agent's moves as early as traffic allows. Every
   * layout on the way is one where all can rest, so only the budget or a battery can make this
   * fail. It then appends nothing.
   *
   * @param countsCharge whether the search did; the agents must then keep to its very edges
   */
  boolean schedule(List<Integer> group, List<JointSearch.Step> steps, boolean countsCharge) {
    int mark = draft.mark();
    boolean done = appendSteps(group, steps, countsCharge);
    if (!done) {
      draft.rollback(mark);
    }
    return done;
  }

  private boolean appendSteps(
      List<Integer> group, List<JointSearch.Step> steps, boolean countsCharge) {
    BiPredicate<Integer, Stop> drive = countsCharge ? attempt::chargeAndDrive : attempt::drive;
    Roadmap roadmap = draft.network().roadmap();
    int served = 0;
    int mover = -1;
    for (int i = 0; i < steps.size(); i++) {
      JointSearch.Step step = steps.get(i);
      boolean serves = served < step.stopsServed();
      for (; served < step.stopsServed(); served++) {
        if (!drive.test(request.agent(), request.stops().get(served))) {
          return false;
        }
      }
      if (step.edge() < 0 || serves) {
        mover = -1;
        continue;
      }
      if (mover < 0) {
        mover = agentAt(group, roadmap.source(step.edge()));
      }
      int reached = roadmap.target(step.edge());
      if (i + 1 == steps.size()
          || roadmap.source(steps.get(i + 1).edge()) != reached
          || (countsCharge && draft.motion().mayRestAt(reached))) {
        if (!drive.test(mover, new Stop(reached, 0))) {
          return false;
        }
        mover = -1;
      }
    }
    return true;
  }

  private int agentAt(List<Integer> group, int vertex) {
    return group.stream()
        .filter(agent -> draft.endVertex(agent) == vertex)
        .findFirst()
        .orElseThrow();
  }
}
