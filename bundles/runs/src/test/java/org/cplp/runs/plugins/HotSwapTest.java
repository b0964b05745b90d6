package org.cplp.runs.plugins;

import static org.cplp.runs.Runs.DEFAULT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.ClearingPlanner;
import org.cplp.api.planning.Precomputation;
import org.cplp.api.planning.PrioritizedPlanner;
import org.cplp.api.planning.ShortPlanner;
import org.cplp.api.planning.TaskAssignment;
import org.cplp.api.planning.TaskPriority;
import org.cplp.api.planning.Verdict;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.fixtures.BlindPlanner;
import org.cplp.fixtures.Sketch;
import org.cplp.orchestrator.internal.services.SiteDefaults;
import org.cplp.planner.sipp.internal.SippPlanner;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class HotSwapTest {
  private final WiredServices wired = new WiredServices();
  private final Instance instance = Runs.warehouse(10, 60, 150, 5);

  @AfterEach
  void close() {
    wired.close();
  }

  static Stream<Arguments> faultyPlugIns() {
    ShortPlanner throwing =
        (request, draft) -> {
          throw new ArithmeticException("oops");
        };
    ShortPlanner overflowing =
        (request, draft) -> {
          throw new StackOverflowError();
        };
    ShortPlanner teleporting =
        (request, draft) -> {
          draft.move(
              request.agent(),
              draft.network().roadmap().endEdge(draft.endVertex(request.agent())),
              draft.start());
          return Verdict.PLANNED;
        };
    ShortPlanner early =
        (request, draft) -> {
          draft.move(
              request.agent(),
              draft.network().roadmap().firstEdge(draft.endVertex(request.agent())),
              draft.start() - 0.1);
          return Verdict.PLANNED;
        };
    ShortPlanner undoing =
        (request, draft) -> {
          draft.rollback(-1);
          return Verdict.PLANNED;
        };
    ShortPlanner holding =
        (request, draft) -> {
          draft.hold(request.agent(), 1e9);
          return Verdict.PLANNED;
        };
    return Stream.of(
        Arguments.of(
            ServiceKind.SHORT_PLANNER, holding, "kept a robot waiting until time 1000000000"),
        Arguments.of(
            ServiceKind.PRIORITY,
            (TaskPriority) (task, network) -> Integer.parseInt("x"),
            " at org.cplp.runs.plugins.HotSwapTest.lambda"),
        Arguments.of(
            ServiceKind.SHORT_PLANNER, throwing, "threw java.lang.ArithmeticException: oops"),
        Arguments.of(ServiceKind.SHORT_PLANNER, overflowing, "threw java.lang.StackOverflowError"),
        Arguments.of(ServiceKind.SHORT_PLANNER, teleporting, "does not leave the vertex"),
        Arguments.of(ServiceKind.SHORT_PLANNER, early, "cannot depart at"),
        Arguments.of(ServiceKind.SHORT_PLANNER, undoing, "is not from this proposal"),
        Arguments.of(ServiceKind.SHORT_PLANNER, new BlindPlanner(), "proposed a collision of"),
        Arguments.of(
            ServiceKind.SHORT_PLANNER, (ShortPlanner) (request, draft) -> null, "returned null"),
        Arguments.of(
            ServiceKind.PRIORITIZED_PLANNER,
            (PrioritizedPlanner) (request, draft) -> Verdict.PLANNED,
            "serves 0 of its"),
        Arguments.of(
            ServiceKind.CLEARING_PLANNER,
            (ClearingPlanner) (request, draft) -> new Verdict(Verdict.Kind.GAVE_UP, List.of(99)),
            "do not exist"),
        Arguments.of(
            ServiceKind.PRIORITY,
            (TaskPriority) (task, network) -> Double.NaN,
            "a head start of NaN"),
        Arguments.of(
            ServiceKind.ASSIGNMENT,
            (TaskAssignment) offer -> new int[offer.size() + 1],
            "when offered"),
        Arguments.of(
            ServiceKind.ASSIGNMENT,
            (TaskAssignment) offer -> new int[offer.size()],
            "gave two tasks"),
        Arguments.of(
            ServiceKind.ASSIGNMENT,
            (TaskAssignment) offer -> IntStream.range(50, 50 + offer.size()).toArray(),
            "does not exist"),
        Arguments.of(
            ServiceKind.PRECOMPUTE,
            (Precomputation)
                (roadmap, fleet, margin) ->
                    new ExactPrecomputation().prepare(roadmap, new Fleet(0.1, 1), 0),
            "another roadmap or fleet"));
  }

  @ParameterizedTest
  @MethodSource("faultyPlugIns")
  void aFaultyPlugInIsNamedAndSetAsideAndTheBuiltInTakesOver(
      ServiceKind kind, Object plugIn, String complaint) {
    Site site = wired.sites().open(instance, DEFAULT);
    History history = new History(instance, site);
    site.advanceTo(20);
    wired.plugIn(kind, "faulty", plugIn);
    History.finish(site);
    history.assertCompleteAndValid();
    assertEquals(1, wired.log().size());
    assertTrue(
        wired.log().get(0).startsWith("the " + kind.label() + " \"faulty\" from ")
            && wired.log().get(0).contains(complaint),
        wired.log().get(0));
    assertTrue(
        site.services().stream()
            .anyMatch(
                service ->
                    service.name().equals("faulty")
                        && !service.active()
                        && service.fault().contains(complaint)));
  }

  @Test
  void aPlugInThatHangsIsLeftBehindAndCanDoNoHarmWhenItWakes() {
    Semaphore wake = new Semaphore(0);
    Semaphore finished = new Semaphore(0);
    wired.sites().configure(new SiteDefaults(DEFAULT, 0.2));
    wired.plugIn(
        ServiceKind.SHORT_PLANNER,
        "sleepy",
        (ShortPlanner)
            (request, draft) -> {
              wake.acquireUninterruptibly();
              Verdict verdict = new BlindPlanner().plan(request, draft);
              finished.release();
              return verdict;
            });
    Site site = wired.sites().open(instance, DEFAULT);
    History history = new History(instance, site);
    site.advanceTo(40);
    assertTrue(
        site.health().problems().get(0).endsWith("restart the process"), site.health().toString());
    wake.release();
    finished.acquireUninterruptibly();
    History.finish(site);
    history.assertCompleteAndValid();
    assertTrue(
        wired.log().get(0).contains("\"sleepy\"")
            && wired.log().get(0).contains("did not answer within 0.2 s"),
        wired.log().toString());
  }

  @Test
  void anAssignmentThatAssignsNothingDelaysTasksButLosesNone() {
    wired.plugIn(
        ServiceKind.ASSIGNMENT,
        "idle",
        (TaskAssignment)
            offer -> IntStream.generate(() -> TaskAssignment.NOBODY).limit(offer.size()).toArray());
    Runs.assertAllCompleted(wired.run(Runs.warehouse(4, 10, 50, 1), DEFAULT));
  }

  @Test
  void aNewPrioritySchemeReordersTheTasksThatAlreadyWait() {
    Sketch sketch = new Sketch().lane(-3, 0, 3, 0).lane(0, 0, 0, 3).agent(0, 0);
    Instance star =
        sketch
            .task(Job.through(0, sketch.at(0, 3)))
            .task(Job.through(1, sketch.at(3, 0)))
            .task(Job.through(2, sketch.at(-3, 0)).withPriority(1))
            .build();
    Site site = wired.sites().open(star, DEFAULT);
    History history = new History(star, site);
    site.advanceTo(5);
    site.choose(ServiceKind.PRIORITY, "weighted");
    History.finish(site);
    assertTrue(history.state(2).stopTimes().get(0) < history.state(1).stopTimes().get(0));
  }

  @Test
  void theRoadmapIsPreparedAgainOnlyWhenThePrecomputationIsSwapped() {
    AtomicInteger prepared = new AtomicInteger();
    Precomputation counting =
        (roadmap, fleet, margin) -> {
          prepared.incrementAndGet();
          return new ExactPrecomputation().prepare(roadmap, fleet, 0);
        };
    Site site =
        wired.plugIn(ServiceKind.PRECOMPUTE, "first", counting).sites().open(instance, DEFAULT);
    History history = new History(instance, site);
    for (int time = 0; time < 100; time += 10) {
      site.choose(ServiceKind.PRIORITY, time % 20 == 0 ? "deadline" : "oldest");
      site.choose(ServiceKind.ASSIGNMENT, time % 20 == 0 ? "earliest" : "");
      site.advanceTo(time);
    }
    assertEquals(1, prepared.get());
    wired.plugIn(ServiceKind.PRECOMPUTE, "second", counting).remove("first");
    History.finish(site);
    assertEquals(2, prepared.get());
    history.assertCompleteAndValid();
  }

  @Test
  void withNoProviderLeftPlanningPausesSaysWhyAndResumes() {
    Site site = wired.sites().open(instance, DEFAULT);
    History history = new History(instance, site);
    site.advanceTo(30);
    wired.remove("sipp");
    // Plans made before the removal still become binding as their time comes.
    site.advanceTo(200);
    List<List<Waypoint>> before = history.plan().paths();
    site.advanceTo(400);
    assertEquals(before, history.plan().paths());
    assertEquals(List.of(ServiceKind.SHORT_PLANNER), site.status().missing());
    wired.plugIn(ServiceKind.SHORT_PLANNER, "sipp", new SippPlanner(wired.search()));
    History.finish(site);
    history.assertCompleteAndValid();
    assertEquals(
        List.of("planning is paused: no short-planner service is available", "planning resumes"),
        wired.log());
  }

  @ParameterizedTest
  @EnumSource(Profile.class)
  @Timeout(120)
  void aPlannerThatOnlyWaitsAnInstantIsSetAsideAndTheSummarySaysSo(Profile profile) {
    wired.plugIn(
        ServiceKind.SHORT_PLANNER,
        "fidget",
        (ShortPlanner)
            (request, draft) -> {
              draft.hold(request.agent(), draft.endTime(request.agent()) + 1e-6);
              return Verdict.PLANNED;
            });
    Run run =
        wired.run(
            Runs.warehouse(4, 10, 10, 1),
            Settings.of(profile).withService(ServiceKind.SHORT_PLANNER, "fidget"));
    Runs.assertAllCompleted(run);
    assertTrue(
        run.summary().setAside().get(0).matches("the short-planner \"fidget\" .* only wait, .*"),
        run.summary().toString());
  }

  @Test
  @Timeout(120)
  void healthAnswersWhileAPlugInHoldsTheSite() throws InterruptedException {
    Semaphore wake = new Semaphore(0);
    wired.sites().configure(new SiteDefaults(DEFAULT, 10));
    wired.plugIn(
        ServiceKind.PRIORITY,
        "slow",
        (TaskPriority)
            (task, network) -> {
              wake.acquireUninterruptibly();
              return 0;
            });
    Site site = wired.sites().open(instance, DEFAULT);
    site.follow(() -> 100);
    while (site.health().problems().isEmpty()) {
      Thread.sleep(10);
    }
    assertTrue(
        site.health().problems().get(0).contains("is slow to answer"), site.health().toString());
    wake.release(1000);
  }

  @Test
  void listenersHearOfEverySwap() {
    Site site = wired.sites().open(instance, DEFAULT);
    List<String> heard = new ArrayList<>();
    site.addListener(
        new SiteListener() {
          @Override
          public void serviceChanged(ServiceInfo provider) {
            heard.add(provider.name());
          }
        });
    wired.plugIn(ServiceKind.PRIORITY, "mine", (TaskPriority) (task, network) -> 0);
    site.advanceTo(1);
    wired.remove("mine");
    site.advanceTo(2);
    assertEquals(List.of("mine", "urgent"), heard);
  }
}
