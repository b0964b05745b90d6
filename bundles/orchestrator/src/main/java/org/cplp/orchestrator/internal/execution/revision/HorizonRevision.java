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
import org.cplp.api.execution.Step;
import org.cplp.api.planning.Network;
import org.cplp.orchestrator.internal.execution.PlanRevision;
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
  /**
   * Gives all steps new times, and lets robots pass before those that are late, or drive round
   * them.
   */
  public List<Itinerary> improve(List<Itinerary> all) {
    Network network = state.map().network();
    List<Itinerary> revised = new ArrayList<>(retimed(all));
    PlaceUses uses = new PlaceUses(network);
    IntStream.range(0, all.size()).forEach(agent -> uses.add(agent, revised.get(agent)));
    // A route that was chosen for its turns, its chargers or its weights stays.
    boolean keepsRoutes =
        state.plans().conditions().matter()
            || network.roadmap().hasCostFactors()
            || network.roadmap().facilities().hasPassThrough();
    boolean anyQuicker = false;
    for (int agent = 0; agent < all.size(); agent++) {
      Itinerary old = revised.get(agent);
      double ready =
          old.base().isEmpty() ? starts[agent] : old.base().get(old.base().size() - 1).end();
      Optional<List<Step>> quicker =
          new HorizonSearch(state, uses, agent)
              .find(
                  old.horizon(),
                  ready,
                  move -> keepsRoutes || !state.tasks().visitsAt(move.target()).isEmpty());
      if (quicker.isPresent()) {
        revised.set(agent, Retiming.withSteps(old, old.base(), quicker.get()));
        anyQuicker = true;
        uses.remove(agent, old);
        uses.add(agent, revised.get(agent));
      }
    }
    return anyQuicker ? retimed(revised) : revised;
  }

  public List<Itinerary> withdrawAll(List<Itinerary> all, String cause) {
    return retimed(withdraw(all, agent -> true, cause));
  }

  /**
   * Withdraws the horizons of robots that would wait long. The itineraries must be timed.
   *
   * @param planning whether they would be planned anew
   */
  public List<Itinerary> withdrawHeldUp(List<Itinerary> all, boolean planning) {
    PlaceUses uses = new PlaceUses(state.map().network());
    IntStream.range(0, all.size()).forEach(agent -> uses.add(agent, all.get(agent)));
    List<Itinerary> left =
        withdraw(
            all,
            agent ->
                planning && isHeldUp(agent, all.get(agent)) && canRest(uses, agent, all.get(agent)),
            "they are held up by robots that run late");
    return left.equals(all) ? left : retimed(left);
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

  private List<Itinerary> retimed(List<Itinerary> all) {
    return new Retiming(state.map().network(), state.plans().pace(), starts).apply(all);
  }

  private boolean isHeldUp(int agent, Itinerary own) {
    return delays.callsForWithdrawal(
        own,
        step ->
            step.isMove()
                ? state
                    .plans()
                    .pace()
                    .lostSeconds(agent, step.edgeOn(state.roadmap()), step.duration())
                : 0);
  }

  /** Returns whether the agent could rest where its released steps end, in no other's way. */
  private static boolean canRest(PlaceUses uses, int agent, Itinerary own) {
    Step next = own.horizon().get(0);
    return uses.safeSpans(next.source(), agent).stream()
        .anyMatch(span -> span.from() <= next.begin() && span.until() == Double.POSITIVE_INFINITY);
  }
}
