package org.cplp.runs.planning;

import static org.cplp.runs.Runs.DEFAULT;
import static org.cplp.runs.Runs.complete;
import static org.cplp.runs.Runs.served;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.TaskState;
import org.cplp.api.planning.ClearingPlanner;
import org.cplp.api.planning.Planner;
import org.cplp.api.planning.PrioritizedPlanner;
import org.cplp.api.planning.ShortPlanner;
import org.cplp.api.planning.Verdict;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Summary;
import org.cplp.api.simulation.Workload;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.SiteListener;
import org.cplp.fixtures.Sketch;
import org.cplp.planner.ccbs.internal.CcbsPlanner;
import org.cplp.planner.clearing.internal.EscalatingPlanner;
import org.cplp.planner.sipp.internal.SippPlanner;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DispatchTest {
  @ParameterizedTest
  @EnumSource(Profile.class)
  void noTasksNoAgentsAndTasksUnderARobotAreOrdinary(Profile profile) {
    Settings settings = Settings.of(profile);
    assertEquals(
        0, complete(new Sketch().lane(0, 0, 1, 0).agent(0, 0).build(), settings).summary().calls());
    assertEquals(
        1,
        Runs.run(new Sketch().lane(0, 0, 1, 0).visit(0, 0, 0).build(), settings)
            .summary()
            .blocked());
    Sketch sketch = new Sketch().lane(0, 0, 1, 0).agent(0, 0).visit(0, 0, 4).visit(0, 0, 4);
    Run run =
        complete(
            sketch.task(Job.through(9, sketch.at(0, 0), sketch.at(0, 0)).withDwell(2)).build(),
            settings.withLookahead(0));
    assertEquals(
        List.of(List.of(4.0), List.of(4.0), List.of(9.0, 11.0)),
        run.plan().tasks().stream().map(TaskState::stopTimes).toList());
  }

  @Test
  void aDwellingRobotIsWaitedForAndNotMoved() {
    Sketch sketch = new Sketch().lane(0, 0, 4, 0).lane(2, 0, 2, 1).agent(2, 0).agent(0, 0);
    Run run =
        complete(
            sketch
                .task(Job.through(0, sketch.at(2, 0)).withDwell(50).pinnedTo(0))
                .task(Job.through(1, sketch.at(4, 0)).pinnedTo(1)));
    assertEquals(50.25, run.plan().paths().get(0).get(1).time(), 1e-9);
    assertTrue(served(run, 1) > 56);
  }

  @Test
  void anUnstartedJobPassesToAnAgentThatHasBecomeBetter() {
    Sketch sketch = new Sketch().room(0, 0, 30, 1).agent(0, 0).agent(30, 0);
    sketch
        .task(Job.through(0, sketch.at(0, 0)).withDwell(60).pinnedTo(0))
        .task(Job.through(1, sketch.at(1, 0)));
    assertEquals(OptionalInt.of(0), complete(sketch).plan().tasks().get(1).agent());
    sketch
        .task(Job.through(2, sketch.at(2, 1)).pinnedTo(1))
        .task(Job.through(3, sketch.at(0, 0)).withDwell(500).withPriority(9).pinnedTo(0));
    assertEquals(
        OptionalInt.of(1),
        complete(sketch.build(), DEFAULT.withService(ServiceKind.PRIORITY, "weighted"))
            .plan()
            .tasks()
            .get(1)
            .agent());
  }

  @Test
  void matchingFindsThePairingThatGreedyAssignmentMisses() {
    Instance instance =
        new Sketch()
            .room(0, 0, 12, 1)
            .agent(5, 0)
            .agent(12, 1)
            .visit(8, 0, 0)
            .visit(2, 0, 0)
            .build();
    assertEquals(
        12.25,
        complete(instance, DEFAULT.withService(ServiceKind.ASSIGNMENT, "matching"))
            .summary()
            .serviceMean(),
        1e-4);
    assertTrue(
        complete(instance, DEFAULT.withService(ServiceKind.ASSIGNMENT, "earliest"))
                .summary()
                .serviceMean()
            > 15);
  }

  @ParameterizedTest
  @CsvSource({
    "oldest, earliest",
    "oldest, matching",
    "deadline, earliest",
    "deadline, matching",
    "weighted, earliest",
    "weighted, matching"
  })
  void aFarUnimportantTaskIsServedUnderSteadyOverload(String priority, String assignment) {
    Sketch sketch = new Sketch().room(0, 0, 3, 3).lane(3, 0, 60, 0).agent(0, 0).agent(3, 3);
    sketch.task(Job.through(0, sketch.at(60, 0), sketch.at(30, 0)).withPriority(-1000));
    int lastRelease = 12_000;
    for (int time = 0; time < lastRelease; time += 5) {
      sketch.task(
          Job.through(time, sketch.at(time % 2, time % 3), sketch.at(2, time % 4))
              .withDwell(3)
              .withPriority(time % 1000)
              .withDeadline(time - 50));
    }
    Run run =
        complete(
            sketch.build(),
            DEFAULT
                .withService(ServiceKind.PRIORITY, priority)
                .withService(ServiceKind.ASSIGNMENT, assignment));
    assertTrue(run.summary().makespan() > 1.1 * lastRelease, "the site was not overloaded");
    assertTrue(served(run, 0) < lastRelease, "served only at " + served(run, 0));
  }

  @Test
  void mostOfAFleetMovesAtOnceInAisles() {
    Instance instance =
        Runs.GENERATOR.populate(
            Runs.GENERATOR.warehouse(5, 10), new Fleet(1, 1), new Workload(60, 400, 0, 1, 0), 1);
    Summary summary = complete(instance, DEFAULT).summary();
    assertTrue(
        summary.travel() > 0.6 * 60 * summary.makespan(),
        "the fleet drove " + summary.travel() + " m in " + summary.makespan() + " s");
  }

  @Test
  void missedDeadlinesAreCounted() {
    Sketch sketch = new Sketch().lane(0, 0, 4, 0).agent(0, 0);
    sketch
        .task(Job.through(0, sketch.at(4, 0)).withDeadline(5))
        .task(Job.through(20, sketch.at(0, 0)).withDeadline(40));
    assertEquals(1, complete(sketch).summary().missedDeadlines());
  }

  @Test
  void noCallSpendsMoreThanItsBudgetHoweverManyTasksAreHard() {
    int budget = 40_000;
    Sketch sketch = new Sketch().room(0, 0, 9, 9).lane(9, 0, 12, 0);
    sketch.builder().vertex("11,1", 33, 1.5);
    IntStream.range(0, 9).forEach(i -> sketch.agent(i, i));
    IntStream.range(0, 200)
        .forEach(i -> sketch.visit(i % 4 == 0 ? 12 : i % 10, i % 4 == 0 ? 0 : i % 9, 0));
    try (WiredServices wired = new WiredServices()) {
      AtomicLong spent = new AtomicLong();
      AtomicLong most = new AtomicLong();
      UnaryOperator<Planner> metered =
          planner ->
              (request, draft) -> {
                long before = request.budget().remaining();
                Verdict verdict = planner.plan(request, draft);
                spent.addAndGet(before - request.budget().remaining());
                return verdict;
              };
      wired
          .plugIn(
              ServiceKind.CLEARING_PLANNER,
              "a",
              (ClearingPlanner) metered.apply(new EscalatingPlanner(wired.search()))::plan)
          .plugIn(
              ServiceKind.SHORT_PLANNER,
              "b",
              (ShortPlanner) metered.apply(new SippPlanner(wired.search()))::plan)
          .plugIn(
              ServiceKind.PRIORITIZED_PLANNER,
              "c",
              (PrioritizedPlanner) metered.apply(new CcbsPlanner(wired.search()))::plan);
      Run run =
          wired.run(
              sketch.agent(11, 1).build(),
              DEFAULT.withBudget(budget),
              new SiteListener() {
                @Override
                public void callEnded(double seconds, boolean discarded) {
                  most.accumulateAndGet(spent.getAndSet(0), Math::max);
                }
              });
      assertEquals(50, run.summary().blocked());
      assertTrue(most.get() > budget / 2 && most.get() <= budget, "a call spent " + most);
    }
  }

  @Test
  void byDefaultPriorityAndDeadlineCountAndOtherwiseTheOldestGoesFirst() {
    Sketch sketch = new Sketch().lane(0, 0, 6, 0).agent(0, 0);
    IntStream.range(0, 20)
        .forEach(job -> sketch.task(Job.through(0, sketch.at(0, 0), sketch.at(1, 0)).withDwell(2)));
    assertEquals(
        complete(sketch.build(), DEFAULT.withService(ServiceKind.PRIORITY, "oldest")).plan(),
        complete(sketch).plan());
    sketch
        .task(Job.through(1, sketch.at(6, 0)).withDeadline(60))
        .task(Job.through(1, sketch.at(5, 0)).withPriority(1));
    Run run = complete(sketch);
    assertTrue(served(run, 20) < 60 && served(run, 21) < 60, run.plan().tasks().toString());
  }
}
