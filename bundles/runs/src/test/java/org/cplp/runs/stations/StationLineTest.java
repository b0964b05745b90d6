package org.cplp.runs.stations;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.cplp.api.model.Instance;
import org.cplp.api.model.TaskState;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.Outlook;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who is served next at a station that has more work than time, and what the others are told. */
class StationLineTest {
  private static final Settings PROMPT = Runs.DEFAULT.withLookahead(0);
  private static final int EACH = 8;

  /** The lowest job for the first station. */
  private static final int LAST = 2 * EACH - 2;

  private final PickingSite picking = new PickingSite(44, 1).picks(EACH - 1, 20);

  @BeforeEach
  void addTheLowestJobs() {
    picking.sketch.task(picking.pick(10, 0, 20)).task(picking.pick(10, 1, 20));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anUrgentJobWaitsOnlyForTheRobotsThatAreOnTheirWay(boolean dense) {
    picking.sketch.task(picking.pick(30, 0, 20).withPriority(1));
    picking.sketch.task(picking.pick(30, 1, 20).withDeadline(150));
    Run run = Runs.complete(picking.withTraffic(dense ? 15 : 0).sketch.build(), PROMPT);
    assertTrue(atStation(run, 2 * EACH) < 30 + 3 * 24, "served at " + atStation(run, 2 * EACH));
    assertTrue(
        atStation(run, 2 * EACH + 1) < 30 + 3 * 24, "served at " + atStation(run, 2 * EACH + 1));
  }

  @Test
  void aLongStopIsNotPutOffForEverByShortOnes() {
    PickingSite site = new PickingSite(20, 1);
    site.picks(3, 5).sketch.task(site.pick(1, 0, 60));
    IntStream.range(0, 60).forEach(job -> site.sketch.task(site.pick(2 + 5 * job, 0, 5)));
    assertTrue(atStation(Runs.complete(site.sketch.build(), PROMPT), 6) < 80);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHeldJobTakesNoRobotAndSaysWhyItWaits(boolean dense) {
    drive(
        dense,
        (site, history) -> {
          Outlook outlook = site.outlook();
          assertEquals(TaskState.OPEN, history.state(LAST));
          assertFalse(outlook.tasks().containsKey(LAST));
          assertTrue(
              outlook.waits().getOrDefault(LAST, "").startsWith("for its turn at \"3,-1\""),
              outlook.waits().toString());
          History.finish(site);
          history.assertCompleteAndValid();
          assertEquals(Map.of(), site.outlook().waits());
        });
  }

  @Test
  void aHeldJobThatIsMadeUrgentMovesUp() {
    drive(
        false,
        (site, history) -> {
          site.amend(LAST, 1, OptionalInt.empty());
          site.advanceTo(100);
          assertEquals(2, history.state(LAST).stopTimes().size());
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void cancelledJobsGiveUpTheirTurns(boolean dense) {
    drive(
        dense,
        (site, history) -> {
          IntStream.range(0, EACH - 1).forEach(job -> site.cancel(2 * job));
          site.advanceTo(75);
          assertEquals(2, history.state(LAST).stopTimes().size());
          assertFalse(site.outlook().waits().containsKey(LAST - 2));
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aClosedStationBlocksItsLineUntilItIsReopened(boolean dense) {
    Set<Integer> wayIn =
        Set.of(
            picking
                .sketch
                .build()
                .roadmap()
                .edgeBetween(picking.sketch.at(3, 0), picking.stations[0]));
    drive(
        dense,
        (site, history) -> {
          site.setClosed(wayIn, true);
          site.advanceTo(40);
          assertEquals(TaskState.Status.BLOCKED, history.state(LAST).status());
          assertEquals(TaskState.OPEN, history.state(LAST + 1));
          site.setClosed(wayIn, false);
          site.advanceTo(320);
          history.assertCompleteAndValid();
        });
  }

  @Test
  void jobsForAStationThatKeepsUpAreNotHeld() {
    PickingSite site = new PickingSite(10, 1);
    IntStream.range(0, 5).forEach(job -> site.sketch.task(site.pick(30 * job, 0, 10)));
    try (WiredServices wired = new WiredServices();
        Site open = wired.sites().open(site.sketch.build(), PROMPT)) {
      for (int job = 0; job < 5; job++) {
        open.advanceTo(30 * job + 0.001);
        assertTrue(open.outlook().tasks().containsKey(job), "job " + job + " has no robot");
      }
    }
  }

  private void drive(boolean dense, BiConsumer<Site, History> from20Seconds) {
    Instance instance = picking.withTraffic(dense ? 12 : 0).sketch.build();
    try (WiredServices wired = new WiredServices();
        Site site = wired.sites().open(instance, PROMPT)) {
      History history = new History(instance, site);
      site.advanceTo(20);
      assertEquals(dense ? "windows" : "whole-tasks", site.status().method().name());
      from20Seconds.accept(site, history);
      assertEquals(List.of(), wired.log());
    }
  }

  private static double atStation(Run run, int task) {
    return run.plan().tasks().get(task).stopTimes().get(1);
  }
}
