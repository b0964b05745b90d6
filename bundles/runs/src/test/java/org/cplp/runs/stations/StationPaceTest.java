package org.cplp.runs.stations;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.cplp.api.model.Job;
import org.cplp.api.model.Stop;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.Settings;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.Runs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A station that has work hardly stands empty. At best, robots change in 0.85 s, and 2 s more for
 * each lane of a dead end. The dwells lie on both sides of those from which a stop counts as long:
 * 15 moves, and 20 s.
 */
class StationPaceTest {
  private static final Settings PROMPT = Runs.DEFAULT.withLookahead(0);

  @ParameterizedTest
  @CsvSource({
    "12, 19, 1",
    "12, 20, 1",
    "40, 8, 1",
    "40, 19, 1",
    "40, 20, 1",
    "40, 300, 1",
    "70, 25, 1",
    "40, 19, 0",
    "40, 20, 0",
    "40, 20, 2",
    "40, 0, 2",
    "40, 0.1, 2"
  })
  void inWholeTasks(int robots, double dwell, int depth) {
    PickingSite site = new PickingSite(robots, depth).picks(10, dwell);
    assertChangeover(site, Runs.complete(site.sketch.build(), PROMPT), 2 * depth + 1.5);
  }

  @ParameterizedTest
  @CsvSource({"8, 1", "14, 1", "17, 1", "19, 1", "22, 1", "8, 0", "22, 0", "14, 2"})
  void inWindows(int dwell, int depth) {
    PickingSite site = new PickingSite(44, depth).picks(6, dwell).withTraffic(dwell + 6);
    Run run = Runs.complete(site.sketch.build(), PROMPT);
    assertTrue(
        PickingSite.secondsInWindows(run) > 5 * (dwell + 2 * depth),
        run.summary().methods().toString());
    assertChangeover(site, run, 2 * depth + 2.5);
  }

  /** Robots that take whole lanes need four moves of 1.2 s to change. */
  @ParameterizedTest
  @ValueSource(ints = {19, 20})
  void byPrecedence(int dwell) {
    PickingSite site = new PickingSite(30, 1).picks(8, dwell);
    assertChangeover(site, Runs.complete(site.sketch.build(), PROMPT.withDelay(0.2)), 6.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {14, 22})
  void inWindowsByPrecedence(int dwell) {
    PickingSite site = new PickingSite(40, 1).picks(5, dwell).withTraffic(12);
    Run run = Runs.complete(site.sketch.build(), PROMPT.withDelay(0.2));
    assertTrue(PickingSite.secondsInWindows(run) > 4 * dwell, run.summary().methods().toString());
    assertChangeover(site, run, 9);
  }

  /** From 20 s on, the trips that pass the stop are forecast, and may be postponed. */
  @Test
  void aStopInTheWayCostsLittleMoreWhenItCountsAsLong() {
    assertEquals(passingAStopOf(19.9), passingAStopOf(20.1), 3);
  }

  private static double passingAStopOf(double dwell) {
    Sketch aisle =
        new Sketch().cell(1).fleet(0.3, 1).room(0, 0, 2, 2).lane(2, 0, 8, 0).room(8, 0, 10, 2);
    aisle
        .agent(5, 0)
        .agent(0, 0)
        .agent(0, 1)
        .task(Job.through(0, aisle.at(5, 0)).withDwell(dwell).pinnedTo(0));
    return Runs.complete(aisle.send(1, 10, 2).send(2, 10, 0).build(), PROMPT).summary().makespan();
  }

  @Test
  void withUnequalDwells() {
    PickingSite site = new PickingSite(40, 1);
    IntStream.range(0, 24)
        .forEach(job -> site.sketch.task(site.pick(0, job % 2, List.of(3, 45, 12).get(job % 3))));
    assertChangeover(site, Runs.complete(site.sketch.build(), PROMPT), 3.5);
  }

  @Test
  void whenEachJobVisitsBothStations() {
    PickingSite site = new PickingSite(40, 1);
    for (int job = 0; job < 12; job++) {
      Job first = site.pick(0, 0, 15);
      site.sketch.task(
          first.withStops(
              List.of(first.stops().get(0), first.stops().get(1), new Stop(site.stations[1], 15))));
    }
    assertChangeover(site, Runs.complete(site.sketch.build(), PROMPT), 4.5);
  }

  @Test
  void whenTheHighestJobsAreAllPinnedToOneRobot() {
    PickingSite site = new PickingSite(6, 1);
    IntStream.range(0, 24).forEach(job -> site.sketch.task(site.pick(0, 0, 20).pinnedTo(job / 4)));
    site.sketch.task(site.pick(0, 1, 0).pinnedTo(5));
    double makespan = Runs.complete(site.sketch.build(), PROMPT).summary().makespan();
    assertTrue(makespan < 24 * 27, "done at " + makespan);
  }

  private static void assertChangeover(PickingSite site, Run run, double most) {
    double seconds = site.meanChangeover(run);
    assertTrue(seconds <= most, "robots change in " + seconds + " s");
  }
}
