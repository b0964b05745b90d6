package org.cplp.runs.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.dispatch.DispatchPolicy;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Supports;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Site;
import org.cplp.dispatch.internal.DefaultPolicy;
import org.cplp.fixtures.BlindPlanner;
import org.cplp.fixtures.Sketch;
import org.cplp.orchestrator.internal.services.SiteDefaults;
import org.cplp.planner.sipp.internal.SippPlanner;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Policies as plug-ins, and providers that lack a feature. */
class DispatchPolicyTest {
  private final WiredServices wired = new WiredServices();
  private final Instance instance = Runs.warehouse(8, 40, 150, 5);

  @AfterEach
  void close() {
    wired.close();
  }

  static Stream<Arguments> faultyPolicies() {
    return Stream.of(
        Arguments.of(
            (DispatchPolicy) round -> round.serve(round.waitingTasks().get(0), 99),
            "DispatchPolicyTest"),
        Arguments.of((DispatchPolicy) round -> {}, "s while all robots stood still"),
        Arguments.of(
            (DispatchPolicy) round -> round.callAgainAt(Double.NEGATIVE_INFINITY),
            "s while all robots stood still"),
        Arguments.of(
            (DispatchPolicy) round -> round.waitingTasks().forEach(task -> round.block(task, "")),
            "needs a reason"));
  }

  @ParameterizedTest
  @MethodSource("faultyPolicies")
  void aFaultyPolicyIsSetAsideAndTheBuiltInTakesOver(DispatchPolicy policy, String complaint) {
    Runs.assertAllCompleted(
        wired.plugIn(ServiceKind.DISPATCH, "faulty", policy).run(instance, Runs.DEFAULT));
    assertEquals(1, wired.log().size(), wired.log().toString());
    assertTrue(
        wired.log().get(0).startsWith("the dispatch \"faulty\"")
            && wired.log().get(0).contains(complaint),
        wired.log().get(0));
  }

  @Test
  void arrivalsInAMixedFleetListFarRobotsAfterTheNearOnes() {
    Sketch sketch = new Sketch().lane(0, 0, 2500, 0).visit(0, 0, 0);
    Instance corridor =
        sketch.build(
            new Fleet(1, 1, Map.of("a", new RobotType(1, 1), "b", new RobotType(1, 2))),
            List.of(
                new Agent("near", sketch.at(1, 0)).withType("a"),
                new Agent("far", sketch.at(2500, 0)).withType("b")));
    List<Integer> listed = new ArrayList<>();
    DispatchPolicy lister =
        round -> {
          for (WaitingTask task : round.waitingTasks()) {
            Arrivals arrivals = round.arrivals(task);
            IntStream.range(0, 3).forEach(i -> listed.add(arrivals.next(Double.POSITIVE_INFINITY)));
            round.serve(task, 0);
          }
        };
    wired.plugIn(ServiceKind.DISPATCH, "lister", lister, Set.of(Supports.TYPES));
    wired.run(corridor, Runs.DEFAULT);
    assertEquals(List.of(0, 1, -1), listed);
  }

  @Test
  void aPolicyThatHangsCanDoNoHarmWhenItWakes() {
    Semaphore wake = new Semaphore(0);
    CompletableFuture<Throwable> refused = new CompletableFuture<>();
    wired.sites().configure(new SiteDefaults(Runs.DEFAULT, 0.2));
    wired.plugIn(
        ServiceKind.DISPATCH,
        "sleepy",
        (DispatchPolicy)
            round -> {
              for (WaitingTask task : round.waitingTasks()) {
                wake.acquireUninterruptibly();
                refused.complete(
                    assertThrows(IllegalStateException.class, () -> round.serve(task, 0)));
              }
            });
    Runs.assertAllCompleted(wired.run(instance, Runs.DEFAULT));
    wake.release();
    assertTrue(refused.join().getMessage().contains("outside the call"));
  }

  @Test
  void aPlannerThatFailsIsBlamedEvenIfThePolicyHidesIt() {
    wired.plugIn(ServiceKind.SHORT_PLANNER, "blind", new BlindPlanner());
    wired.plugIn(
        ServiceKind.DISPATCH,
        "hiding",
        (DispatchPolicy)
            round -> {
              try {
                new DefaultPolicy().dispatch(round);
              } catch (RuntimeException e) {
                round.callAgainAt(0);
              }
            });
    Run run = wired.run(instance, Runs.DEFAULT);
    Runs.assertAllCompleted(run);
    assertEquals(1, run.summary().setAside().size());
    assertTrue(
        run.summary().setAside().get(0).startsWith("the short-planner \"blind\""),
        run.summary().toString());
  }

  @Test
  void aPolicyMovesIdleRobotsWhenNoTaskWaits() {
    Sketch sketch = new Sketch().lane(0, 0, 5, 0).agent(0, 0);
    wired.plugIn(
        ServiceKind.DISPATCH,
        "park",
        (DispatchPolicy)
            round ->
                round.moveToward(0, sketch.at(5, 0), Double.POSITIVE_INFINITY, new Budget(1000)));
    Site site = wired.sites().open(sketch.build(), Runs.DEFAULT);
    History history = new History(sketch.build(), site);
    site.advanceTo(60);
    assertEquals(new Waypoint(sketch.at(5, 0), 15.25), history.plan().paths().get(0).get(6));
  }

  @Test
  void policiesAreSwappedWhileTheFleetMovesAndWorkGoesOnWithNone() {
    Site site = wired.sites().open(instance, Runs.DEFAULT);
    History history = new History(instance, site);
    for (int time = 0; time < 80; time += 5) {
      site.choose(ServiceKind.DISPATCH, time % 10 == 0 ? "paper" : "");
      site.advanceTo(time);
    }
    wired.remove("paper");
    wired.remove("default");
    wired.remove("whole-tasks");
    History.finish(site);
    history.assertCompleteAndValid();
    assertEquals(1, wired.log().size());
    assertTrue(
        wired.log().get(0).startsWith("no dispatch service is available"), wired.log().get(0));
  }

  @Test
  void aPlannerThatDoesNotSupportClosuresIsSkippedWhileALaneIsClosed() {
    wired.plugIn(ServiceKind.SHORT_PLANNER, "open-only", new SippPlanner(wired.search()), Set.of());
    Site site = wired.sites().open(instance, Runs.DEFAULT);
    Supplier<ServiceInfo> info =
        () ->
            site.services().stream()
                .filter(service -> service.name().equals("open-only"))
                .findFirst()
                .orElseThrow();
    assertTrue(info.get().active());
    site.setClosed(Set.of(0), true);
    site.advanceTo(50);
    assertEquals(
        List.of(false, "", List.of("closures")),
        List.of(info.get().active(), info.get().fault(), info.get().lacks()));
    assertTrue(
        wired
            .log()
            .get(0)
            .endsWith("is skipped: it does not support closures, which this site uses"),
        wired.log().toString());
    site.setClosed(Set.of(0), false);
    assertTrue(info.get().active());
  }
}
