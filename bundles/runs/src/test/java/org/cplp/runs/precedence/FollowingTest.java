package org.cplp.runs.precedence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.cplp.api.execution.Progress;
import org.cplp.api.model.Job;
import org.cplp.api.model.TaskState;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.Runs;
import org.cplp.runs.UnrulyFleet;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;

/** Robots that drive behind one another, and plans that follow the robots' real pace. */
class FollowingTest {
  /** Two robots on lanes of 10 m, each sent one vertex on. */
  private final Sketch convoy =
      new Sketch().cell(10).lane(0, 0, 2, 0).agent(1, 0).agent(0, 0).send(0, 2, 0).send(1, 1, 0);

  private final Settings punctual = Runs.DEFAULT.withLookahead(0).withDelay(0);

  @Test
  void aFollowerSetsOffWithItsLeader() {
    assertEquals(10, Runs.served(Runs.complete(convoy.build(), punctual.withFollowing()), 1), 0.01);
  }

  @Test
  void aRobotThatTakesWholeLanesSetsOffOnceItsLeaderIsFourRadiiAway() {
    assertEquals(14, Runs.served(Runs.complete(convoy.build(), punctual), 1), 0.3);
  }

  @Test
  void aFollowerStopsShortOfALeaderThatStopsForGoodAndBothGoOnAfterwards() {
    try (UnrulyFleet fleet = new UnrulyFleet(convoy.build(), Runs.DEFAULT.withFollowing())) {
      fleet.reportChance = 1;
      fleet.runUntil(() -> fleet.time > 1.4);
      fleet.paces[0] = 0;
      fleet.runUntil(() -> fleet.time > 300);
      double limit = fleet.site.progress().limits().get(1);
      assertTrue(limit > 0 && limit < 0.2, "" + limit);
      assertEquals(TaskState.Status.BLOCKED, fleet.history.state(1).status());
      fleet.paces[0] = 1;
      fleet.finish();
    }
  }

  @Test
  void aMoveThatAnotherRobotFollowsIsNotTakenBack() {
    try (WiredServices wired = new WiredServices();
        Site site = wired.sites().open(convoy.build(), Runs.DEFAULT.withFollowing())) {
      site.advanceTo(1);
      Progress progress = site.progress();
      assertEquals(0, progress.itinerary(1).released());
      progress.moved(0, 0, 0.1);
      assertEquals(0.1, progress.limits().get(1), 1e-6);
      progress.halt(0, "its battery is flat");
      progress.takeBack(0, 0);
      assertEquals(1, progress.itinerary(0).released());
      assertEquals(0.1, progress.moved(0, 0, 0));
    }
  }

  @Test
  void aRobotCrossesFirstIfTheOnePlannedBeforeItIsLate() {
    Sketch cross = new Sketch().lane(0, 8, 16, 8).lane(8, 0, 8, 16).agent(0, 8).agent(8, 0);
    cross.send(0, 16, 8).send(1, 8, 16);
    try (UnrulyFleet fleet = new UnrulyFleet(cross.build(), Runs.DEFAULT)) {
      fleet.runUntil(() -> fleet.time > 1);
      int first =
          fleet.history.state(0).stopTimes().get(0) < fleet.history.state(1).stopTimes().get(0)
              ? 0
              : 1;
      fleet.paces[first] = 0.3;
      fleet.finish();
      assertEquals(48, fleet.history.state(1 - first).stopTimes().get(0), 2);
    }
  }

  @Test
  void aRobotThatHasProvedSlowIsPassedOverForOneFurtherAway() {
    Sketch sketch = new Sketch().room(0, 0, 20, 2).agent(20, 0).agent(20, 2);
    sketch
        .task(Job.through(0, sketch.at(1, 0)).pinnedTo(0))
        .task(Job.through(0, sketch.at(0, 2)).pinnedTo(1));
    sketch.task(Job.through(400, sketch.at(3, 0), sketch.at(20, 0)));
    try (UnrulyFleet fleet = new UnrulyFleet(sketch.build(), Runs.DEFAULT)) {
      fleet.paces[0] = 0.4;
      fleet.finish();
      assertEquals(OptionalInt.of(1), fleet.history.state(2).agent());
    }
  }

  @Test
  void aLaneThatHasProvedSlowIsDrivenRound() {
    Sketch sketch = new Sketch().lane(0, 0, 14, 0).lane(9, 0, 9, 1, 13, 1, 13, 0).agent(0, 0);
    IntStream.range(0, 12)
        .forEach(trip -> sketch.task(Job.through(200 * trip, sketch.at(14, 0), sketch.at(0, 0))));
    try (UnrulyFleet fleet = new UnrulyFleet(sketch.build(), Runs.DEFAULT)) {
      IntStream.of(10, 11, 12).forEach(x -> fleet.slowLanes.put(sketch.at(x, 0), 5.0));
      BooleanSupplier tookDetour =
          () ->
              fleet.history.plan().paths().get(0).stream()
                  .anyMatch(at -> at.vertex() == sketch.at(11, 1));
      fleet.runUntil(() -> fleet.history.state(0).status() == TaskState.Status.COMPLETED);
      assertFalse(tookDetour.getAsBoolean());
      fleet.finish();
      assertTrue(tookDetour.getAsBoolean());
    }
  }
}
