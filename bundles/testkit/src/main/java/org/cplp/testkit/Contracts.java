package org.cplp.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.DispatchPolicy;
import org.cplp.api.dispatch.Goal;
import org.cplp.api.dispatch.Guidance;
import org.cplp.api.dispatch.PlanImprover;
import org.cplp.api.dispatch.WindowPlanner;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.model.Visit;
import org.cplp.api.planning.ClearingPlanner;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Planner;
import org.cplp.api.planning.PrioritizedPlanner;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.ShortPlanner;
import org.cplp.api.planning.Supports;
import org.cplp.api.planning.TaskAssignment;
import org.cplp.api.planning.TaskPriority;
import org.cplp.api.planning.Traffic;
import org.cplp.api.planning.Verdict;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.DynamicTest;

/**
 * What the orchestrator expects of a plug-in, as JUnit tests. Return them from a test factory:
 *
 * <pre>{@code
 * @TestFactory
 * List<DynamicTest> keepsTheContract() {
 *   return Contracts.ofShortPlanner(MyPlanner::new);
 * }
 * }</pre>
 *
 * <p>The plug-in runs beside the built-in services, through the same checks as in production.
 */
public final class Contracts {
  private static final String NAME = "under-test";

  /** Far less than the time after which the orchestrator serves a task that was never assigned. */
  private static final double PROMPT_SECONDS = 60;

  private static final String NOT_REPEATED =
      "two runs of one instance gave different plans; use no clock, unseeded random numbers or identity hash order";
  private static final String CLOSED_LANE = "keeps off a closed lane";
  private static final String CLOSURES = "keeps the rules while lanes close and open";
  private static final String LATE_ROBOTS = "keeps the rules with robots that run late";
  private static final String WITHDRAWN_JOB = "finishes a job whose plan was withdrawn halfway";
  private static final Map<String, Set<String>> FEATURES_USED =
      Map.of(
          CLOSED_LANE,
          Set.of(Supports.CLOSURES),
          CLOSURES,
          Set.of(Supports.CLOSURES),
          WITHDRAWN_JOB,
          Set.of(Supports.CLOSURES),
          LATE_ROBOTS,
          Set.of(Supports.CLOSURES, Supports.MARGIN, Supports.PRECEDENCE));

  private Contracts() {}

  public static List<DynamicTest> ofPriority(TaskPriority scheme) {
    List<DynamicTest> tests = common(ServiceKind.PRIORITY, search -> scheme);
    tests.add(DynamicTest.dynamicTest("lets no task starve", () -> checkAgeing(scheme)));
    return tests;
  }

  public static List<DynamicTest> ofAssignment(TaskAssignment strategy) {
    List<DynamicTest> tests = common(ServiceKind.ASSIGNMENT, search -> strategy);
    tests.add(
        DynamicTest.dynamicTest(
            "gives a lone task to a lone agent",
            () -> {
              Run run =
                  run(
                      ServiceKind.ASSIGNMENT,
                      search -> strategy,
                      Scenarios.loneAgent(),
                      Settings.of(Profile.DEFAULT));
              assertTrue(
                  run.summary().serviceMax() < PROMPT_SECONDS,
                  "the only task was not given to the only agent, which was free");
            }));
    return tests;
  }

  public static List<DynamicTest> ofDispatch(DispatchPolicy policy) {
    List<DynamicTest> tests = common(ServiceKind.DISPATCH, search -> policy);
    tests.add(DynamicTest.dynamicTest(WITHDRAWN_JOB, () -> checkFinishesWithdrawnJob(policy)));
    return tests;
  }

  public static List<DynamicTest> ofGuidance(Guidance guidance) {
    return inDenseTraffic(
        ServiceKind.GUIDANCE,
        (search, asked) ->
            (Guidance)
                (network, flows) -> {
                  asked.set(true);
                  return guidance.edgeCosts(network, flows);
                });
  }

  public static List<DynamicTest> ofImprover(PlanImprover improver) {
    return inDenseTraffic(
        ServiceKind.IMPROVER,
        (search, asked) ->
            (PlanImprover)
                (window, budget, random) -> {
                  asked.set(true);
                  improver.improve(window, budget, random);
                });
  }

  /** The factory gets the shared search, as a component would from its reference. */
  public static List<DynamicTest> ofPrioritizedPlanner(
      Function<RouteSearch, PrioritizedPlanner> factory) {
    return ofPlanner(ServiceKind.PRIORITIZED_PLANNER, factory);
  }

  /** The factory gets the shared search, as a component would from its reference. */
  public static List<DynamicTest> ofShortPlanner(Function<RouteSearch, ShortPlanner> factory) {
    return ofPlanner(ServiceKind.SHORT_PLANNER, factory);
  }

  /** The factory gets the shared search, as a component would from its reference. */
  public static List<DynamicTest> ofClearingPlanner(
      Function<RouteSearch, ClearingPlanner> factory) {
    return ofPlanner(ServiceKind.CLEARING_PLANNER, factory);
  }

  /** The factory gets the shared search, as a component would from its reference. */
  public static List<DynamicTest> ofWindowPlanner(Function<RouteSearch, WindowPlanner> factory) {
    List<DynamicTest> tests =
        new ArrayList<>(
            inDenseTraffic(
                ServiceKind.WINDOW_PLANNER,
                (search, asked) -> {
                  WindowPlanner planner = factory.apply(search);
                  return (WindowPlanner)
                      (request, draft) -> {
                        asked.set(true);
                        return planner.plan(request, draft);
                      };
                }));
    tests.add(
        DynamicTest.dynamicTest(
            LATE_ROBOTS,
            () -> {
              Run run =
                  run(
                      ServiceKind.WINDOW_PLANNER,
                      factory,
                      Scenarios.denseAisles(),
                      Settings.of(Profile.DEFAULT).withDelay(0.5).withMargin(0.2));
              assertEquals(run.summary().tasks(), run.summary().completed(), "tasks completed");
            }));
    tests.add(
        DynamicTest.dynamicTest(
            "brings robots to their goals by itself", () -> checkReachesGoals(factory)));
    return tests;
  }

  /** Leaves out the tests of the features that a plug-in does not declare in {@link Supports}. */
  public static List<DynamicTest> supporting(Set<String> features, List<DynamicTest> tests) {
    return tests.stream()
        .filter(
            test ->
                features.containsAll(FEATURES_USED.getOrDefault(test.getDisplayName(), Set.of())))
        .toList();
  }

  private static List<DynamicTest> ofPlanner(
      ServiceKind kind, Function<RouteSearch, ? extends Planner> factory) {
    List<DynamicTest> tests = common(kind, factory);
    tests.add(
        DynamicTest.dynamicTest(
            "plans a lone agent along an empty lane", () -> checkPlansAlone(factory)));
    Instance ring = Scenarios.secondAgentDrives(Scenarios.laneWithBypass());
    tests.add(
        DynamicTest.dynamicTest(
            CLOSED_LANE,
            () ->
                checkClosures(
                    ServiceKind.SHORT_PLANNER,
                    search -> (ShortPlanner) factory.apply(search)::plan,
                    ring,
                    Set.of(ring.roadmap().edgeBetween(2, 3)))));
    return tests;
  }

  /**
   * @param observed makes the service, which sets the flag when it is asked
   */
  private static List<DynamicTest> inDenseTraffic(
      ServiceKind kind, BiFunction<RouteSearch, AtomicBoolean, ?> observed) {
    Instance dense = Scenarios.denseAisles();
    Settings settings = Settings.of(Profile.DEFAULT);
    AtomicBoolean asked = new AtomicBoolean();
    Function<RouteSearch, ?> factory = search -> observed.apply(search, asked);
    return List.of(
        DynamicTest.dynamicTest(
            "keeps the rules in dense traffic",
            () -> {
              Run run = run(kind, factory, dense, settings);
              assertTrue(asked.get(), "the service was never asked");
              assertEquals(run.summary().tasks(), run.summary().completed(), "tasks completed");
              assertTrue(
                  run.plan().equals(run(kind, factory, dense, settings).plan()), NOT_REPEATED);
            }),
        DynamicTest.dynamicTest(
            CLOSURES, () -> checkClosures(kind, factory, dense, everySeventhEdge(dense))));
  }

  private static Set<Integer> everySeventhEdge(Instance instance) {
    return IntStream.range(0, instance.roadmap().edgeCount())
        .filter(edge -> edge % 7 == 0)
        .boxed()
        .collect(Collectors.toSet());
  }

  private static List<DynamicTest> common(ServiceKind kind, Function<RouteSearch, ?> factory) {
    List<DynamicTest> tests = new ArrayList<>();
    Scenarios.busySites()
        .forEach(
            (name, instance) ->
                tests.add(
                    DynamicTest.dynamicTest(
                        "keeps the rules with " + name,
                        () -> {
                          Run run = run(kind, factory, instance, Settings.of(Profile.DEFAULT));
                          // The built-in clearing planner makes up for any other service, but
                          // nothing does for itself.
                          if (kind != ServiceKind.CLEARING_PLANNER) {
                            assertEquals(
                                run.summary().tasks(),
                                run.summary().completed(),
                                "tasks completed");
                          }
                          assertTrue(
                              run.plan()
                                  .equals(
                                      run(kind, factory, instance, Settings.of(Profile.DEFAULT))
                                          .plan()),
                              NOT_REPEATED);
                          run(
                              kind,
                              factory,
                              instance,
                              Settings.of(Profile.DEFAULT).withHorizon(2).withLookahead(0));
                        })));
    Instance aisles = Scenarios.aisles();
    tests.add(
        DynamicTest.dynamicTest(
            CLOSURES, () -> checkClosures(kind, factory, aisles, everySeventhEdge(aisles))));
    tests.add(
        DynamicTest.dynamicTest(
            LATE_ROBOTS,
            () ->
                run(
                    kind,
                    factory,
                    aisles,
                    Settings.of(Profile.DEFAULT).withDelay(0.5).withMargin(0.2))));
    if (kind != ServiceKind.CLEARING_PLANNER) {
      tests.add(
          DynamicTest.dynamicTest(
              "keeps the rules in the paper profile",
              () ->
                  run(
                      kind,
                      factory,
                      aisles.withTasks(aisles.tasks().subList(0, 20)),
                      Settings.of(Profile.PAPER).withService(kind, NAME))));
    }
    return tests;
  }

  /** The draft refuses a move on a closed edge, so a plug-in that tries one is set aside. */
  private static void checkClosures(
      ServiceKind kind, Function<RouteSearch, ?> factory, Instance instance, Set<Integer> edges) {
    try (WiredServices wired = new WiredServices()) {
      Site site =
          wired
              .plugIn(kind, NAME, factory.apply(wired.search()))
              .sites()
              .open(instance, Settings.of(Profile.DEFAULT));
      for (int round = 1; round <= 4; round++) {
        site.setClosed(edges, round % 2 == 1);
        site.advanceTo(40.0 * round);
      }
      wired.log().stream().findFirst().ifPresent(warning -> fail(warning));
    }
  }

  private static Run run(
      ServiceKind kind, Function<RouteSearch, ?> factory, Instance instance, Settings settings) {
    try (WiredServices wired = new WiredServices()) {
      Run run = wired.plugIn(kind, NAME, factory.apply(wired.search())).run(instance, settings);
      if (!wired.log().isEmpty()) {
        fail(wired.log().get(0));
      }
      return run;
    }
  }

  private static void checkPlansAlone(Function<RouteSearch, ? extends Planner> factory) {
    AtomicBoolean planned = new AtomicBoolean();
    Function<RouteSearch, ShortPlanner> observed =
        search ->
            (request, draft) -> {
              Verdict verdict = factory.apply(search).plan(request, draft);
              planned.compareAndSet(false, verdict.isPlanned());
              return verdict;
            };

    Instance twoJobs = Scenarios.secondAgentDrives(Scenarios.loneAgent().roadmap());
    run(ServiceKind.SHORT_PLANNER, observed, twoJobs, Settings.of(Profile.DEFAULT));
    assertTrue(planned.get(), "it gave up on a job along an empty lane");
  }

  /**
   * The clearing planner takes over every task that stalls, and could hide that nothing else works.
   */
  private static void checkReachesGoals(Function<RouteSearch, WindowPlanner> factory) {
    Instance dense = Scenarios.denseAisles();
    AtomicInteger reached = new AtomicInteger();
    Function<RouteSearch, WindowPlanner> observed =
        search -> {
          WindowPlanner planner = factory.apply(search);
          return (request, draft) -> {
            List<Goal> ahead =
                request.goals().stream().filter(goal -> !hasArrived(goal, draft)).toList();
            double next = planner.plan(request, draft);
            reached.addAndGet((int) ahead.stream().filter(goal -> hasArrived(goal, draft)).count());
            return next;
          };
        };
    run(ServiceKind.WINDOW_PLANNER, observed, dense, Settings.of(Profile.DEFAULT));
    assertTrue(
        reached.get() >= dense.agents().size(),
        () ->
            "windows reached only " + reached + " goals with " + dense.agents().size() + " robots");
  }

  private static boolean hasArrived(Goal goal, Traffic traffic) {
    return traffic.endVertex(goal.agent()) == goal.stop().vertex();
  }

  private static void checkFinishesWithdrawnJob(DispatchPolicy policy) {
    Roadmap lane = Scenarios.laneWithBypass();
    Instance instance =
        new Instance(
            lane, new Fleet(1, 0.2), List.of(new Agent("r0", 0)), List.of(Job.through(0, 0, 5)));
    try (WiredServices wired = new WiredServices()) {
      Site site =
          wired
              .plugIn(ServiceKind.DISPATCH, NAME, policy)
              .sites()
              .open(instance, Settings.of(Profile.DEFAULT));
      site.advanceTo(5);
      site.setClosed(Set.of(lane.edgeBetween(2, 3)), true);
      site.advanceTo(1000);
      wired.log().stream().findFirst().ifPresent(warning -> fail(warning));
      assertEquals(1, site.status().completed(), "jobs completed");
    }
  }

  private static void checkAgeing(TaskPriority scheme) {
    Instance lane = Scenarios.loneAgent();
    Network network = new ExactPrecomputation().prepare(lane.roadmap(), lane.fleet(), 0);
    double year = 365 * 86_400;
    for (Task old : variants(0)) {
      for (Task fresh : variants(year)) {
        assertTrue(
            scheme.headStart(fresh, network) - scheme.headStart(old, network) < year,
            () ->
                "after a year of waiting, "
                    + old
                    + " still comes after a new "
                    + fresh
                    + "; keep head starts bounded");
      }
    }
  }

  private static List<Task> variants(double release) {
    Job job = Job.through(release, 0, 5);
    return List.of(
        new Visit(1, release),
        job,
        job.withPriority(100),
        job.withPriority(-100),
        job.withDeadline(release),
        job.withDeadline(release + 86_400));
  }
}
