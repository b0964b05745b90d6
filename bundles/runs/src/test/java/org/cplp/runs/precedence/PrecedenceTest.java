package org.cplp.runs.precedence;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.cplp.api.execution.Progress;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.TaskState;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.runs.UnrulyFleet;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;

class PrecedenceTest {
  @Test
  void anUnhinderedRobotAlwaysHasItsNextMove() {
    try (UnrulyFleet fleet =
        new UnrulyFleet(
            new Sketch().lane(0, 0, 20, 0).agent(0, 0).send(0, 20, 0).build(), Runs.DEFAULT)) {
      for (int step = 1; step < 18; step++) {
        int done = step;
        fleet.runUntil(() -> fleet.itinerary(0).done() == done);
        assertEquals(2, fleet.itinerary(0).base().size());
      }
    }
  }

  @Test
  void aRobotThatStopsForGoodIsDrivenAroundAndItsJobsAreSortedOut() {
    Sketch sketch = new Sketch().room(0, 0, 8, 2).agent(0, 0).agent(0, 2);
    sketch
        .task(Job.through(0, sketch.at(1, 0), sketch.at(8, 2)).pinnedTo(0))
        .task(Job.through(30, sketch.at(0, 0), sketch.at(8, 0)));
    try (UnrulyFleet fleet = new UnrulyFleet(sketch.build(), Runs.DEFAULT)) {
      fleet.runUntil(() -> fleet.itinerary(0).done() == 4);
      fleet.paces[0] = 0;
      fleet.runUntil(
          () ->
              fleet.history.state(1).status() == TaskState.Status.COMPLETED
                  && !fleet.itinerary(0).halt().isEmpty());
      assertEquals(OptionalInt.of(1), fleet.history.state(1).agent());
      assertEquals(TaskState.Status.BLOCKED, fleet.history.state(0).status());
      assertEquals(
          "robot \"r0\" has stopped: it is long overdue on its current step",
          fleet.history.state(0).reason());
      assertTrue(fleet.withdrawals.contains("robot \"r0\" has stopped"));

      fleet.paces[0] = 1;
      fleet.finish();
    }
  }

  @Test
  void aHaltedRobotsUnstartedJobGoesToAnother() {
    Sketch sketch = new Sketch().room(0, 0, 12, 2).agent(3, 0).agent(0, 2);
    sketch.task(Job.through(0, sketch.at(11, 0), sketch.at(12, 2)));
    try (UnrulyFleet fleet = new UnrulyFleet(sketch.build(), Runs.DEFAULT)) {
      fleet.runUntil(() -> fleet.itinerary(0).done() == 1);
      assertEquals(OptionalInt.of(0), fleet.history.state(0).agent());
      fleet.site.progress().halt(0, "its battery is flat");
      fleet.finish();
      assertEquals(OptionalInt.of(1), fleet.history.state(0).agent());
    }
  }

  @Test
  void aJobBehindAHaltedRobotNamesItUntilItsSpaceIsFreed() {
    Sketch sketch = new Sketch().lane(0, 0, 6, 0).agent(0, 0).agent(3, 0).send(0, 6, 0);
    try (UnrulyFleet fleet = new UnrulyFleet(sketch.build(), Runs.DEFAULT)) {
      fleet.site.progress().halt(1, "its battery is flat");
      fleet.runUntil(() -> fleet.history.state(0).status() == TaskState.Status.BLOCKED);
      assertTrue(
          fleet.history.state(0).reason().endsWith("\"r1\" at \"3,0\" (its battery is flat)"),
          fleet.history.state(0).reason());
      fleet.site.progress().free(1);
      fleet.runUntil(() -> !fleet.itinerary(0).base().isEmpty());
      assertEquals(TaskState.Status.OPEN, fleet.history.state(0).status());
      assertThrows(
          InvalidInputException.class, () -> fleet.site.progress().place(1, sketch.at(1, 0)));
    }
  }

  @Test
  void followingRealityKeepsTheLagFromPilingUp() {
    Instance instance = Runs.warehouse(15, 120, 900, 5);
    List<String> withdrawals = new ArrayList<>();
    try (WiredServices wired = new WiredServices()) {
      Run following =
          wired.run(
              instance,
              Runs.DEFAULT.withDelay(2),
              new SiteListener() {
                @Override
                public void plansWithdrawn(Map<Integer, Integer> steps, String cause) {
                  withdrawals.add(cause);
                }
              });
      Run blind = wired.run(instance, Runs.DEFAULT.withDelay(2).withLagTolerance(1e6));
      assertTrue(
          following.summary().serviceMean() < 0.8 * blind.summary().serviceMean(),
          following.summary() + " " + blind.summary());
      assertTrue(withdrawals.contains("they are held up by robots that run late"));
    }
  }

  @Test
  void withNoDelayRobotsAreNoSlowerThanOnTheSweptModelAndFollowersNearlyAsQuickAsOnTheExactOne() {
    Instance instance = Runs.warehouse(10, 40, 200, 3);
    ToDoubleFunction<Settings> mean =
        settings -> Runs.complete(instance, settings).summary().serviceMean();
    assertTrue(
        mean.applyAsDouble(Runs.DEFAULT.withDelay(0))
            < mean.applyAsDouble(Runs.DEFAULT.withService(ServiceKind.PRECOMPUTE, "swept")) + 0.5);
    assertTrue(
        mean.applyAsDouble(Runs.DEFAULT.withDelay(0).withFollowing())
            < 1.1 * mean.applyAsDouble(Runs.DEFAULT));
  }

  @Test
  void robotsThatStartInsideTheMarginMoveApartAndStayApart() {
    Sketch sketch =
        new Sketch().cell(2.1).room(0, 0, 7, 4).agent(3, 2).agent(4, 2).send(0, 0, 2).send(1, 7, 2);
    sketch
        .task(Job.through(60, sketch.at(7, 2)).pinnedTo(0))
        .task(Job.through(60, sketch.at(0, 2)).pinnedTo(1));
    try (UnrulyFleet fleet = new UnrulyFleet(sketch.build(), Runs.DEFAULT.withMargin(0.5))) {
      fleet.runUntil(() -> fleet.time > 50);
      assertEquals(TaskState.Status.COMPLETED, fleet.history.state(1).status());
      fleet.closest = POSITIVE_INFINITY;
      fleet.finish();
      assertTrue(fleet.closest >= 2.5 - 1e-6);
    }
  }

  @Test
  void aJobCanBeCancelledUntilItsFirstStopIsReleased() {
    Sketch sketch = new Sketch().lane(0, 0, 9, 0).agent(0, 0);
    sketch
        .task(Job.through(0, sketch.at(8, 0), sketch.at(0, 0)))
        .task(Job.through(20, sketch.at(5, 0), sketch.at(0, 0)));
    try (UnrulyFleet fleet = new UnrulyFleet(sketch.build(), Runs.DEFAULT)) {
      fleet.runUntil(() -> fleet.itinerary(0).done() == 1);
      assertTrue(fleet.site.cancel(0).isPresent());
      assertEquals(List.of(), fleet.itinerary(0).horizon());
      fleet.runUntil(
          () -> fleet.itinerary(0).base().stream().anyMatch(step -> step.kind() == Step.Kind.PICK));
      assertTrue(fleet.site.cancel(1).isEmpty());
      assertThrows(InvalidInputException.class, () -> fleet.site.retireAgent(0));
    }
  }

  @Test
  void impossibleReportsAndTheExactModelAreRefused() {
    Instance instance = new Sketch().lane(0, 0, 9, 0).agent(0, 0).send(0, 9, 0).build();
    try (UnrulyFleet fleet = new UnrulyFleet(instance, Runs.DEFAULT)) {
      fleet.runUntil(() -> fleet.time > 1);
      Progress progress = fleet.site.progress();
      assertThrows(InvalidInputException.class, () -> progress.done(0, 3));
      assertThrows(InvalidInputException.class, () -> progress.done(1, 1));
      assertThrows(InvalidInputException.class, () -> progress.takeBack(0, 0));
      assertThrows(
          InvalidInputException.class, () -> fleet.site.choose(ServiceKind.PRECOMPUTE, "exact"));
      fleet.finish();
    }
    assertThrows(
        InvalidInputException.class,
        () ->
            Runs.run(
                instance, Runs.DEFAULT.withDelay(1).withService(ServiceKind.PRECOMPUTE, "exact")));
  }

  @Test
  void aJobPinnedToAHaltedRobotIsBlockedWithTheCauseOfTheHalt() {
    Instance corridor = new Sketch().lane(0, 0, 4, 0).agent(0, 0).send(0, 4, 0).build();
    try (WiredServices own = new WiredServices();
        Site site = own.sites().open(corridor, Runs.DEFAULT.withPrecedence())) {
      History history = new History(corridor, site);
      site.progress().halt(0, "its battery is flat");
      site.advanceTo(100);
      assertEquals("robot \"r0\" has stopped: its battery is flat", history.state(0).reason());
    }
  }

  @Test
  void aJobStaysBlockedWhileItsRobotServesAnEarlierStop() {
    Sketch sketch = new Sketch().lane(0, 0, 3, 0).agent(0, 0).agent(3, 0);
    sketch.task(Job.through(0, sketch.at(0, 0)).withDwell(200).pinnedTo(0));
    sketch.task(Job.through(1, sketch.at(1, 0), sketch.at(3, 0), sketch.at(0, 0)).pinnedTo(0));
    TaskState job = Runs.run(sketch.build(), Runs.DEFAULT.withDelay(0.5)).plan().tasks().get(1);
    assertTrue(job.reason().startsWith("proved"), job.reason());
  }
}
