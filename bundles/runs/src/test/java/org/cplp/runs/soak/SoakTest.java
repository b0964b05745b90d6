package org.cplp.runs.soak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Waypoint;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.Runs;
import org.cplp.simulation.internal.run.SimulatedClock;
import org.cplp.simulation.internal.verify.GeometricVerifier;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One site runs on with late robots of three types, while services are swapped and lanes closed.
 * {@code -Dsoak.tasks=1000000} makes it the long soak, which also prints its figures.
 */
class SoakTest {
  private static final int TASKS = Integer.getInteger("soak.tasks", 1500);
  private static final int SIZE = 10;
  private static final int ROBOTS = 12;
  private static final double SECONDS_PER_TASK = 4;
  private static final int TASKS_PER_CHANGE = 50;
  private static final double LONGEST_WAIT = 1800;

  private static final List<Map.Entry<ServiceKind, List<String>>> SWAPS =
      List.of(
          Map.entry(ServiceKind.PRIORITY, List.of("urgent", "oldest", "deadline", "weighted")),
          Map.entry(ServiceKind.ASSIGNMENT, List.of("matching", "earliest")),
          Map.entry(ServiceKind.DISPATCH, List.of("default", "whole-tasks")),
          Map.entry(ServiceKind.CHARGING, List.of("opportunity", "full")));

  /** Steps that were released before a closure are still driven, by robots that may be late. */
  private static final double CLOSING_SECONDS = 60;

  private final Instance floor = floor();
  private final Random random = new Random(1);
  private final int[] closedLanes = new int[TASKS / TASKS_PER_CHANGE + 1];
  private Set<Integer> closed = Set.of();

  @Test
  void nothingCollidesIsLostOrGetsStuck(@TempDir Path folder) throws IOException {
    Settings settings = Runs.DEFAULT.withDelay(0.3);
    SoakRecord record = new SoakRecord(folder.resolve("record"));
    try (WiredServices wired = new WiredServices();
        Site site = wired.sites().open(floor, settings)) {
      site.addListener(record);
      SimulatedClock clock = new SimulatedClock(site, floor.roadmap(), settings);
      for (int number = 0; number < TASKS; number++) {
        Job job = job(number);
        record.submitted(site.submit(job), job.release());
        runUntil(job.release(), site, clock);
        if (number % TASKS_PER_CHANGE == 0) {
          change(site, number / TASKS_PER_CHANGE);
          assertTrue(job.release() - record.oldestRelease() < LONGEST_WAIT, "a task is stuck");
          assertEquals(List.of(), site.health().problems());
        }
        if ((number + 1) % 100_000 == 0) {
          printFigures(number + 1, record);
        }
      }
      runUntil(site.status().time() + LONGEST_WAIT, site, clock);
      assertEquals(List.of(), site.health().problems());
      assertEquals(List.of(), wired.log());
    }
    assertEquals(0, record.openCount());
    Instance whole = floor.withTasks(IntStream.range(0, TASKS).mapToObj(SoakTest::job).toList());
    Plan plan = record.plan(whole);
    assertEquals(Optional.empty(), new GeometricVerifier().violation(whole, plan, true));
    plan.paths().forEach(this::assertKeepsOffClosedLanes);
  }

  private static Instance floor() {
    Sketch sketch = new Sketch().room(0, 0, SIZE - 1, SIZE - 1);
    for (int x = 1; x < SIZE; x += 2) {
      sketch.lane(x, 0, x, -1).builder().facilities().charger(sketch.at(x, -1));
    }
    Map<String, RobotType> types =
        new TreeMap<>(
            Map.of(
                "cart", new RobotType(0.5, 2).withBattery(new Battery(2000, 100)),
                "fork", new RobotType(1.1, 1).withTurnSpeed(2),
                "tug",
                    new RobotType(0.8, 1.5).withTurnSpeed(3).withBattery(new Battery(3000, 150))));
    List<String> names = List.copyOf(types.keySet());
    List<Agent> robots = new ArrayList<>();
    for (int number = 0; number < ROBOTS; number++) {
      robots.add(
          new Agent("r" + number, sketch.at(number % SIZE, 1 + 3 * (number % 3)))
              .withType(names.get(number % names.size())));
    }
    return sketch.build(new Fleet(1, 1, types), robots);
  }

  /** A job follows from its number, so that none has to be kept. */
  private static Job job(int number) {
    SplittableRandom draw = new SplittableRandom(number);
    double release = number * SECONDS_PER_TASK;
    Job job =
        Job.through(release, draw.ints(draw.nextInt(1, 3), 0, SIZE * SIZE).toArray())
            .withId("job-" + number)
            .withDwell(draw.nextInt(3))
            .withPriority(draw.nextInt(3))
            .withDeadline(release + 120);
    return number % 10 == 0 ? job.withTypes(List.of("fork")) : job;
  }

  private static void runUntil(double time, Site site, SimulatedClock clock) {
    for (double next = clock.nextEvent(site.status());
        next < time;
        next = clock.nextEvent(site.status())) {
      clock.advanceTo(next);
    }
    clock.advanceTo(time);
  }

  /** Swaps one service, and closes another lane of the room in place of the last. */
  private void change(Site site, int period) {
    Map.Entry<ServiceKind, List<String>> swap = SWAPS.get(random.nextInt(SWAPS.size()));
    site.choose(swap.getKey(), swap.getValue().get(random.nextInt(swap.getValue().size())));

    site.setClosed(closed, false);
    Roadmap roadmap = floor.roadmap();
    int edge = random.nextInt(roadmap.firstEdge(SIZE * SIZE));
    closed = Set.of(edge, roadmap.reverseOf(edge));
    site.setClosed(closed, true);
    closedLanes[period] = edge;
  }

  private void assertKeepsOffClosedLanes(List<Waypoint> path) {
    for (int i = 1; i < path.size(); i++) {
      Waypoint from = path.get(i - 1);
      double periodSeconds = TASKS_PER_CHANGE * SECONDS_PER_TASK;
      int lane =
          closedLanes[
              Math.min(TASKS - 1, (int) (from.time() / SECONDS_PER_TASK)) / TASKS_PER_CHANGE];
      int edge = floor.roadmap().edgeBetween(from.vertex(), path.get(i).vertex());
      assertFalse(
          from.time() % periodSeconds > CLOSING_SECONDS
              && (edge == lane || edge == floor.roadmap().reverseOf(lane)),
          () -> "a robot enters a closed lane from " + from);
    }
  }

  private static void printFigures(int tasks, SoakRecord record) {
    ManagementFactory.getMemoryMXBean().gc();
    System.out.printf(
        Locale.ROOT,
        "%,d tasks after %d s: heap %.1f MB, %d open, %d blocks, longest service %.0f s%n",
        tasks,
        ManagementFactory.getRuntimeMXBean().getUptime() / 1000,
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6,
        record.openCount(),
        record.blocks(),
        record.longestService());
  }
}
