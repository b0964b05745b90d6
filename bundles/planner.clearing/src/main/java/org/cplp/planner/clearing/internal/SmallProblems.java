package org.cplp.planner.clearing.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.Verdict;

/**
 * Settles the problems whose layouts can all be looked at: it finds a plan, or proves that there is
 * none. A search that the budget cuts short is kept, and goes on when the same request comes again.
 */
final class SmallProblems {
  private static final int MAX_VERTICES = 256;
  private static final double MAX_LAYOUTS = 300_000;
  private static final double SEARCH_SHARE = 0.8;

  /** How many unfinished searches are kept for one site. */
  private static final int MAX_KEPT = 4;

  /** By the site's draft, its unfinished searches. A search holds no reference to the draft. */
  private final Map<Draft, List<JointSearch>> unfinished =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final RouteSearch routes;

  SmallProblems(RouteSearch routes) {
    this.routes = routes;
  }

  boolean hasBegun(Request request, Draft draft) {
    return !keptFor(draft).isEmpty()
        && group(request, draft).flatMap(group -> find(group, request, draft)).isPresent();
  }

  /** Is empty if the problem is too large. */
  Optional<Verdict> settle(Request request, Draft draft) {
    return group(request, draft)
        .map(
            group -> {
              keptFor(draft).removeIf(kept -> !kept.stillHolds(draft));
              Optional<JointSearch> kept = find(group, request, draft);
              if (kept.isEmpty() && keptFor(draft).size() == MAX_KEPT) {
                // It waits its turn, or many requests would undo each other's work. One that is
                // never asked for again must go.
                keptFor(draft).removeIf(JointSearch::isAbandoned);
                return new Verdict(Verdict.Kind.UNFINISHED, group.subList(1, group.size()));
              }
              return run(
                  kept.orElseGet(() -> begin(group, request, draft, false, false)),
                  group,
                  request,
                  draft);
            });
  }

  private List<JointSearch> keptFor(Draft draft) {
    return unfinished.computeIfAbsent(draft, site -> new ArrayList<>());
  }

  private Optional<JointSearch> find(List<Integer> group, Request request, Draft draft) {
    return keptFor(draft).stream()
        .filter(kept -> kept.isFor(group, request.stops()) && kept.stillHolds(draft))
        .findFirst();
  }

  private JointSearch begin(
      List<Integer> group, Request request, Draft draft, boolean mayStrand, boolean countsCharge) {
    return new JointSearch(
        new Attempt(routes, draft, request.budget(), mayStrand),
        group,
        request.stops(),
        VerticesInWay.EMPTY,
        countsCharge);
  }

  private Verdict run(JointSearch search, List<Integer> group, Request request, Draft draft) {
    Attempt attempt = new Attempt(routes, draft, request.budget(), search.mayStrand());
    boolean countsCharge = search.countsCharge();
    List<Integer> others = group.subList(1, group.size());
    Optional<List<JointSearch.Step>> steps = search.run(attempt.withShare(SEARCH_SHARE));
    keptFor(draft).remove(search);
    if (steps.isPresent()
        && new JointPlanner(attempt, request).schedule(group, steps.get(), countsCharge)) {
      return Verdict.PLANNED;
    }
    // Moves that were found with no regard to batteries may be more than the robots can do.
    if (steps.isPresent() && !request.budget().isSpent()) {
      return countsCharge || !ChargeRules.applyTo(group, draft)
          ? new Verdict(Verdict.Kind.GAVE_UP, others)
          : run(begin(group, request, draft, search.mayStrand(), true), group, request, draft);
    }
    if (!search.isExhausted() && !search.isTooLarge()) {
      keptFor(draft).add(search);
      return new Verdict(Verdict.Kind.UNFINISHED, others, countsCharge);
    }
    if (search.avoidedStranding() && !search.mayStrand()) {
      return run(begin(group, request, draft, true, countsCharge), group, request, draft);
    }
    return new Verdict(
        search.isProof() ? Verdict.Kind.IMPOSSIBLE : Verdict.Kind.GAVE_UP, others, countsCharge);
  }

  /**
   * Returns the agents that can get in the leader's way, the leader first; empty if they have too
   * many layouts.
   */
  private static Optional<List<Integer>> group(Request request, Draft draft) {
    Network network = draft.network();
    Roadmap roadmap = network.roadmap();
    Set<Integer> agents = new LinkedHashSet<>(List.of(request.agent()));
    Set<Integer> seen = new HashSet<>(List.of(draft.endVertex(request.agent())));
    Deque<Integer> open = new ArrayDeque<>(seen);
    while (!open.isEmpty() && seen.size() <= MAX_VERTICES) {
      int vertex = open.removeFirst();
      for (int edge = roadmap.firstEdge(vertex); edge < roadmap.endEdge(vertex); edge++) {
        List<Integer> reached =
            new ArrayList<>(roadmap.isClosed(edge) ? List.of() : List.of(roadmap.target(edge)));
        for (int i = 0; i < draft.rests().count(network.placeOf(edge)); i++) {
          int agent = draft.rests().agent(network.placeOf(edge), i);
          agents.add(agent);
          reached.add(draft.endVertex(agent));
        }
        reached.stream().filter(seen::add).forEach(open::add);
      }
    }
    double layouts = (double) agents.size() * request.stops().size();
    for (int i = 0; i < agents.size(); i++) {
      layouts *= (seen.size() - i) / (i + 1.0);
    }
    return open.isEmpty() && layouts <= MAX_LAYOUTS
        ? Optional.of(List.copyOf(agents))
        : Optional.empty();
  }
}
