package org.cplp.orchestrator.internal.execution.revision;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.planning.RouteSearch;
import org.cplp.orchestrator.internal.execution.PlanRevision;
import org.cplp.orchestrator.internal.execution.PlanWithdrawal;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.plans.PlanStep;
import org.cplp.orchestrator.internal.state.SiteState;

/**
 * Fits the steps that are not released to where the robots really are.
 *
 * @param halts by agent, why it gets no further steps; empty if it does
 * @param starts by agent, when its first step begins
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record HorizonRevision(
    SiteState state, IntFunction<String> halts, DelayMonitor delays, double[] starts) {
  /** What a revision leaves of the itineraries. */
  public record Revised(List<Itinerary> itineraries, boolean anyWithdrawn) {}

  /**
   * Gives all steps new times, and lets robots pass before those that are late, or drive round
   * them. Then it withdraws the horizons of robots that would still wait long.
   *
   * @param planning whether they would be planned anew
   */
  public Revised improve(List<Itinerary> all, boolean planning, double now) {
    List<Itinerary> timed = retimed(all);
    DraftPlans draft = draftOf(timed, now);
    List<Itinerary> improved = rerouted(timed, draft);
    List<Itinerary> left =
        withdraw(
            improved,
            agent -> planning && isHeldUp(agent, improved.get(agent)) && canRest(draft, agent),
            "they are held up by robots that run late");
    return left.equals(improved) ? new Revised(left, false) : new Revised(retimed(left), true);
  }

  public Revised withdrawAll(List<Itinerary> all, String cause) {
    return new Revised(
        retimed(withdraw(all, agent -> true, cause)),
        all.stream().anyMatch(own -> !own.horizon().isEmpty()));
  }

  /** Makes the itineraries the agents' plans, and returns a draft that no planner sees. */
  private DraftPlans draftOf(List<Itinerary> all, double now) {
    for (int agent = 0; agent < all.size(); agent++) {
      state.plans().of(agent).replace(all.get(agent), starts[agent]);
    }
    DraftPlans draft = state.newDraft(now);
    draft.beginCall(now, now);
    for (int agent = 0; agent < all.size(); agent++) {
      // A released move may be driven at once, so no one passes before it.
      for (PlanStep step : state.plans().of(agent).binding()) {
        if (step.isMove() && now < step.begin()) {
          draft.claim(agent, step.edge(), now, step.begin());
        }
      }
    }
    return draft;
  }

  private List<Itinerary> rerouted(List<Itinerary> timed, DraftPlans draft) {
    Optional<RouteSearch> search = state.services().routeSearch();
    if (search.isEmpty()) {
      return timed;
    }
    RouteRevision routes = new RouteRevision(state, draft, search.get());
    List<Itinerary> revised = new ArrayList<>(timed);
    boolean anyQuicker = false;
    for (int agent = 0; agent < timed.size(); agent++) {
      if (routes.improve(agent)) {
        revised.set(agent, state.plans().of(agent).itinerary());
        anyQuicker = true;
      }
    }
    return anyQuicker ? retimed(revised) : timed;
  }

  private List<Itinerary> withdraw(List<Itinerary> all, IntPredicate loses, String cause) {
    List<Itinerary> kept = new ArrayList<>(all);
    Map<Integer, Integer> withdrawn = new TreeMap<>();
    for (int agent : IntStream.range(0, all.size()).filter(loses).toArray()) {
      Itinerary own = all.get(agent);
      kept.set(agent, new PlanRevision(state).withdraw(agent, own, halts.apply(agent)));
      if (!own.horizon().isEmpty()) {
        withdrawn.put(agent, own.horizon().size());
        state.plans().markWithdrawn(agent);
      }
    }
    if (!withdrawn.isEmpty()) {
      state
          .events()
          .post(listener -> listener.plansWithdrawn(Collections.unmodifiableMap(withdrawn), cause));
    }
    return kept;
  }

  /** The itineraries must have the steps of the plans, or the first of them. */
  private List<Itinerary> retimed(List<Itinerary> all) {
    return new Retiming(state.map().network(), new ExpectedLosses(state)::before, starts)
        .apply(all);
  }

  private boolean isHeldUp(int agent, Itinerary own) {
    ExpectedLosses losses = new ExpectedLosses(state);
    return delays.callsForWithdrawal(own, index -> losses.before(agent, own.base().size() + index));
  }

  /** New times keep the order in which robots pass, so the draft need not have them. */
  private boolean canRest(DraftPlans draft, int agent) {
    return PlanWithdrawal.canRest(
        state.roadmap(),
        state.plans().of(agent).bindingEnd(),
        end -> draft.agentsPassing(end.vertex(), agent, end.arrival()));
  }
}
