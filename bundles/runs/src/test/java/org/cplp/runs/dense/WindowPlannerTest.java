package org.cplp.runs.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.dispatch.Goal;
import org.cplp.api.dispatch.Guidance;
import org.cplp.api.dispatch.PlanningMethod;
import org.cplp.api.dispatch.WindowPlanner;
import org.cplp.api.model.Instance;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Request;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Site;
import org.cplp.fixtures.BlindPlanner;
import org.cplp.guidance.internal.FlowGuidance;
import org.cplp.planner.window.internal.PibtWindowPlanner;
import org.cplp.runs.DenseSites;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The window planner as a service: swapped, missing and faulty. */
class WindowPlannerTest {
  private final Instance instance =
      DenseSites.saturated(DenseSites.floor(new Random(1), 10, true, 0), 30, 4, 1);
  private final WiredServices wired = new WiredServices();
  private final Site site = wired.sites().open(instance, Runs.DEFAULT);
  private final History history = new History(instance, site);

  @AfterEach
  void close() {
    wired.close();
  }

  @Test
  void aPlugInTakesOverWhileRobotsDriveAndSeesEveryGoalAsNewOnce() {
    site.advanceTo(20);
    List<List<Boolean>> seen = new CopyOnWriteArrayList<>();
    WindowPlanner inner = new PibtWindowPlanner();
    wired.plugIn(
        ServiceKind.WINDOW_PLANNER,
        "mine",
        (WindowPlanner)
            (request, draft) -> {
              seen.add(request.goals().stream().map(Goal::isNew).toList());
              return inner.plan(request, draft);
            });
    History.finish(site);
    history.assertCompleteAndValid();
    assertEquals(Set.of(true), Set.copyOf(seen.get(0)));
    assertTrue(Collections.frequency(seen.get(1), false) > 20, seen.get(1).toString());
    assertEquals(List.of(), wired.log());
  }

  @Test
  void withoutOneTheSitePlansWholeTasksAndSaysWhy() {
    site.advanceTo(20);
    assertEquals(
        new PlanningMethod("windows", "traffic is dense", List.of()), site.status().method());
    wired.remove("pibt");
    site.advanceTo(30);
    assertEquals("whole-tasks", site.status().method().name());
    assertEquals(
        List.of(new PlanningMethod.Limit("windows", "no window planner is available")),
        site.status().method().limits());
    History.finish(site);
    history.assertCompleteAndValid();
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        fault(
            "proposed a collision",
            (request, draft) -> {
              for (Goal goal : request.goals()) {
                new BlindPlanner()
                    .plan(
                        new Request(goal.agent(), List.of(goal.stop()), 1e9, 1, new Budget(1)),
                        draft);
              }
              return request.start() + 1;
            }),
        fault("to start at", (request, draft) -> request.start()),
        fault("to start at NaN", (request, draft) -> Double.NaN),
        fault(
            "has no goal",
            (request, draft) -> {
              request.setStalled(1000, 0);
              return request.start() + 1;
            }),
        fault("while all robots stood still", (request, draft) -> request.start() + 1e6),
        fault(
            "while all robots stood still",
            (request, draft) -> {
              request.goals().forEach(goal -> request.setStalled(goal.agent(), 0));
              return request.start() + 1;
            }));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultyOneIsSetAsideAndTheBuiltInFinishes(String complaint, WindowPlanner faulty) {
    site.advanceTo(10);
    wired.plugIn(ServiceKind.WINDOW_PLANNER, "faulty", faulty);
    site.advanceTo(2000);
    history.assertCompleteAndValid();
    assertEquals(
        1,
        wired.log().stream()
            .filter(line -> line.contains("\"faulty\"") && line.contains(complaint))
            .count(),
        wired.log().toString());
  }

  @Test
  void aFaultOfTheGuidanceIsNotLaidOnTheWindowPlanner() {
    wired.plugIn(ServiceKind.GUIDANCE, "free", (Guidance) (network, flows) -> new double[0]);
    History.finish(site);
    history.assertCompleteAndValid();
    assertEquals(
        List.of("free"),
        site.services().stream()
            .filter(provider -> !provider.fault().isEmpty())
            .map(ServiceInfo::name)
            .toList());
  }

  @Test
  void closingALaneKeepsTheFlows() {
    List<Double> totals = new CopyOnWriteArrayList<>();
    wired.plugIn(
        ServiceKind.GUIDANCE,
        "counting",
        (Guidance)
            (network, flows) -> {
              totals.add(
                  IntStream.range(0, network.roadmap().edgeCount())
                      .mapToDouble(flows::perSecond)
                      .sum());
              return new FlowGuidance().edgeCosts(network, flows);
            });
    site.advanceTo(30);
    double before = totals.get(totals.size() - 1);
    totals.clear();
    site.setClosed(Set.of(0), true);
    site.advanceTo(35);
    assertEquals(before, totals.get(totals.size() - 1), 0.2 * before);
  }

  private static Arguments fault(String complaint, WindowPlanner planner) {
    return Arguments.of(complaint, planner);
  }
}
