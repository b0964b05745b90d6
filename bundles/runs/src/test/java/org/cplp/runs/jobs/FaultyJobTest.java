package org.cplp.runs.jobs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.internal.TimeLimits;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.Settings;
import org.cplp.fixtures.Sketch;
import org.cplp.planner.sipp.internal.SippSearch;
import org.cplp.runs.DenseSites;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A job that the planners cannot cope with is blocked alone. */
class FaultyJobTest {
  private static final String TOO_LATE = "would end after 4e9 s";

  static Stream<Settings> settings() {
    return Stream.of(Runs.DEFAULT, Runs.DEFAULT.withDelay(0.3), Runs.PAPER);
  }

  @ParameterizedTest
  @MethodSource("settings")
  void dwellsBeyondTheLimitAreNeverBegun(Settings settings) {
    Sketch sketch = room();
    sketch.task(Job.through(0, sketch.at(1, 1), sketch.at(2, 2)).withDwell(2e9));

    Run run = Runs.run(withOtherWork(sketch), settings);

    assertOnlyBlocked(0, "dwells add up to 4,000,000,000 s", run);
    assertEquals(List.of(), run.plan().tasks().get(0).stopTimes());
  }

  @ParameterizedTest
  @MethodSource("settings")
  void aDriveBeyondTheLimitBlocksItsJob(Settings settings) {
    Sketch sketch = room().lane(3, 3, 4, 3);
    // It leads one way, or the paper's random steps could take it.
    sketch.builder().edge(sketch.at(4, 3), sketch.builder().vertex("far", 1e6, 9), 1e-6);
    sketch.task(Job.through(0, sketch.builder().vertexNamed("far")));

    assertOnlyBlocked(0, TOO_LATE, Runs.run(withOtherWork(sketch), settings));
  }

  @Test
  void jobsThatFitAloneMayNotFitInARow() {
    Sketch sketch = room();
    sketch.task(Job.through(0, sketch.at(1, 1)).withDwell(2e9).pinnedTo(0));
    sketch.task(Job.through(10, sketch.at(2, 2)).withDwell(2e9).pinnedTo(0));

    assertOnlyBlocked(1, TOO_LATE, Runs.run(withOtherWork(sketch), Runs.DEFAULT));
  }

  @Test
  void windowsGoOnBesideSuchJobs() {
    Instance floor = DenseSites.saturated(DenseSites.floor(new Random(1), 12, false, 0), 24, 3, 1);
    List<Task> tasks = new ArrayList<>(List.of(Job.through(0, 0, 1).withDwell(2e9)));
    tasks.addAll(floor.tasks());
    assertOnlyBlocked(0, "dwells add up", Runs.run(floor.withTasks(tasks), Runs.DEFAULT));

    tasks.set(0, Job.through(0, 0).withDwell(2e9));
    Instance late =
        floor.withTasks(tasks.stream().map(task -> ((Job) task).withRelease(2e9)).toList());
    assertOnlyBlocked(0, TOO_LATE, Runs.run(late, Runs.DEFAULT));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void aBuiltInPlannerThatThrowsOnOneJobPlansTheOthers(Settings settings) {
    Sketch sketch = room();
    // The long dwell has the policy forecast the trip, with the same search.
    sketch.task(Job.through(0, sketch.at(1, 1)).withDwell(30).withId("odd"));
    RouteSearch sound = new SippSearch();
    RouteSearch faulty =
        (traffic, query, budget) -> {
          if (query.stops().stream().anyMatch(stop -> stop.dwell() == 30)) {
            throw new IllegalStateException("a slip");
          }
          return sound.find(traffic, query, budget);
        };

    try (WiredServices wired = new WiredServices(faulty)) {
      Run run = wired.run(withOtherWork(sketch), settings);

      assertOnlyBlocked(0, "a slip", run);
      assertEquals(List.of(), run.summary().setAside());
      assertEquals(1, wired.log().stream().filter(line -> line.contains("\"odd\"")).count());
    }
  }

  @Test
  void aNewJobIsRefusedOnlyBeyondTheLimit() {
    TimeLimits.check(Job.through(0, 0, 1).withDwell(1e9));

    Job job = Job.through(0, 0, 1).withDwell(1e9 + 1).withId("long");
    assertEquals(
        "\"long\": the job's dwells add up to 2,000,000,002 s, but at most 2e9 s can be planned",
        assertThrows(InvalidInputException.class, () -> TimeLimits.check(job)).getMessage());
  }

  private static Sketch room() {
    return new Sketch().room(0, 0, 3, 3).agent(0, 0).agent(3, 0);
  }

  private static Instance withOtherWork(Sketch sketch) {
    for (int x = 0; x < 4; x++) {
      sketch.task(Job.through(20 * x, sketch.at(x, 3), sketch.at(x, 0)));
    }
    return sketch.build();
  }

  private static void assertOnlyBlocked(int task, String cause, Run run) {
    List<TaskState> states = run.plan().tasks();
    assertEquals(
        List.of(task),
        IntStream.range(0, states.size())
            .filter(number -> states.get(number).status() != TaskState.Status.COMPLETED)
            .boxed()
            .toList());
    assertEquals(TaskState.Status.BLOCKED, states.get(task).status());
    assertTrue(states.get(task).reason().contains(cause), states.get(task).reason());
  }
}
