package org.cplp.runs.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.PlanningMethod;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.PrioritizedPlanner;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.ShortPlanner;
import org.cplp.api.planning.Verdict;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.ServiceKind;
import org.cplp.runs.DenseSites;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A user's short or prioritized planner on a full floor. */
class OwnPlannerTest {
  private final Instance instance =
      DenseSites.saturated(DenseSites.floor(new Random(1), 16, false, 0), 100, 8, 1);

  @ParameterizedTest
  @EnumSource(names = {"SHORT_PLANNER", "PRIORITIZED_PLANNER"})
  void itIsAskedAndTheFloorStillFlows(ServiceKind kind) {
    AtomicInteger answers = new AtomicInteger();
    Run run =
        runWith(
            kind,
            (search, request, draft) -> {
              Optional<Route> route =
                  search.find(
                      draft, new RouteQuery(request.agent(), request.stops()), request.budget());
              route.ifPresent(found -> answers.incrementAndGet());
              return route;
            });
    assertTrue(
        answers.get() >= (kind == ServiceKind.SHORT_PLANNER ? 700 : 7), answers + " answers");
    double ratio =
        run.summary().serviceMean() / Runs.complete(instance, Runs.DEFAULT).summary().serviceMean();
    assertTrue(ratio < 1.15, "goals take " + ratio + " times as long");
    assertEquals(
        List.of(kind.label()),
        run.summary().methods().get(0).method().limits().stream()
            .map(PlanningMethod.Limit::feature)
            .toList());
  }

  @Test
  void robotsKeepToItsWays() {
    Set<List<Integer>> proposed = ConcurrentHashMap.newKeySet();
    Run run =
        runWith(
            ServiceKind.SHORT_PLANNER,
            (search, request, draft) -> {
              Optional<Route> route =
                  search.find(
                      draft, new RouteQuery(request.agent(), request.stops()), request.budget());
              route.ifPresent(
                  way ->
                      IntStream.range(0, way.moveCount())
                          .forEach(move -> proposed.add(List.of(way.agent(), way.edge(move)))));
              return route;
            });
    double with = shareOn(proposed, run);
    double byChance = shareOn(proposed, Runs.complete(instance, Runs.DEFAULT));

    assertTrue(with > 0.65 && with > 1.4 * byChance, with + " of the moves, against " + byChance);
  }

  @Test
  void aHorizonLeavesWindowsOn() {
    PlanningMethod first =
        Runs.complete(instance, Runs.DEFAULT.withHorizon(5)).summary().methods().get(0).method();
    assertEquals("windows", first.name());
    assertEquals("horizon", first.limits().get(0).feature());
  }

  private interface Router {
    Optional<Route> route(RouteSearch search, Request request, Draft draft);
  }

  private record RoutingPlanner(RouteSearch search, Router router)
      implements ShortPlanner, PrioritizedPlanner {
    @Override
    public Verdict plan(Request request, Draft draft) {
      Optional<Route> route = router.route(search, request, draft);
      route.ifPresent(draft::append);
      return route.isPresent() ? Verdict.PLANNED : Verdict.GAVE_UP;
    }
  }

  private Run runWith(ServiceKind kind, Router router) {
    try (WiredServices wired = new WiredServices()) {
      Run run =
          wired
              .plugIn(kind, "mine", new RoutingPlanner(wired.search(), router))
              .run(instance, Runs.DEFAULT);
      Runs.assertAllCompleted(run);
      assertEquals(List.of(), wired.log());
      return run;
    }
  }

  /** Returns the share of the run's moves that are among these pairs of agent and edge. */
  private double shareOn(Set<List<Integer>> moves, Run run) {
    DoubleSummaryStatistics hits = new DoubleSummaryStatistics();
    for (int agent = 0; agent < instance.agents().size(); agent++) {
      List<Waypoint> path = run.plan().paths().get(agent);
      for (int i = 1; i < path.size(); i++) {
        int edge = instance.roadmap().edgeBetween(path.get(i - 1).vertex(), path.get(i).vertex());
        if (edge >= 0) {
          hits.accept(moves.contains(List.of(agent, edge)) ? 1 : 0);
        }
      }
    }
    return hits.getAverage();
  }
}
