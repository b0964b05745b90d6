package org.cplp.runs.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Visit;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Summary;
import org.cplp.api.simulation.Workload;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.SiteListener;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.DenseSites;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.simulation.internal.run.ClockedSimulator;
import org.cplp.simulation.internal.verify.GeometricVerifier;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;

class DenseTrafficTest {
  private static final Settings PROMPT = Runs.DEFAULT.withLookahead(0);

  @Test
  void eachPartAddsThroughput() {
    Instance instance =
        DenseSites.saturated(DenseSites.floor(new Random(1), 16, true, 0), 110, 20, 1);
    Settings plain = PROMPT.withService(ServiceKind.IMPROVER, "none");
    int whole = completedBy(300, instance, PROMPT.withService(ServiceKind.DISPATCH, "whole-tasks"));
    int windows = completedBy(300, instance, plain.withService(ServiceKind.GUIDANCE, "shortest"));
    int guided = completedBy(300, instance, plain);
    int improved = completedBy(300, instance, PROMPT);
    assertTrue(
        windows < guided && guided < improved && 1.2 * whole < improved,
        List.of(whole, windows, guided, improved).toString());
  }

  @Test
  void noRobotIsLeftCircling() {
    Summary run =
        Runs.complete(
                DenseSites.saturated(DenseSites.floor(new Random(2), 14, false, 0), 85, 12, 2),
                PROMPT)
            .summary();
    assertTrue(
        run.serviceMax() < 5 * run.serviceMean(),
        "mean " + run.serviceMean() + ", worst " + run.serviceMax());
  }

  @Test
  void aRunRepeatsExactly() {
    Instance instance =
        DenseSites.saturated(DenseSites.floor(new Random(3), 12, true, 0), 50, 4, 3);
    assertEquals(Runs.complete(instance, PROMPT).plan(), Runs.complete(instance, PROMPT).plan());
  }

  @Test
  void anIdleRobotThatIsInNoOnesWayStandsStill() {
    Sketch sketch = new Sketch().room(0, 0, 7, 7).lane(7, 7, 9, 7).agent(9, 7);
    for (int i = 0; i < 30; i++) {
      sketch.agent(i % 6, i / 6).send(i + 1, 7 - i % 6, 6 - i / 6);
    }
    assertEquals(1, Runs.complete(sketch).plan().paths().get(0).size());
  }

  @Test
  void aBusyStationAndALongStopInTheAisleHoldUpNoOtherJob() {
    Roadmap roadmap = DenseSites.floor(new Random(4), 12, false, 0);
    int station = roadmap.vertexNamed("5,5");
    Instance instance =
        Runs.GENERATOR.populate(roadmap, new Fleet(1, 1), new Workload(40, 300, 20, 1, 0), 4);
    List<Task> jobs = new ArrayList<>(List.of(Job.through(0, station).withDwell(3000)));
    IntStream.range(0, 45).forEach(queued -> jobs.add(Job.through(60, station)));
    int first = jobs.size();
    instance.tasks().stream()
        .filter(task -> task.stops().stream().noneMatch(stop -> stop.vertex() == station))
        .forEach(jobs::add);
    Run run = Runs.complete(instance.withTasks(jobs), PROMPT);
    double last =
        IntStream.range(first, jobs.size())
            .mapToDouble(job -> run.plan().tasks().get(job).stopTimes().get(1))
            .max()
            .orElseThrow();
    assertTrue(last < 700, "the other jobs took until " + last);
  }

  @Test
  void aRobotThatIsRetiredInTheMiddleOfAJobFinishesIt() {
    Instance instance =
        Runs.GENERATOR.populate(
            DenseSites.floor(new Random(5), 12, false, 0),
            new Fleet(1, 1),
            new Workload(30, 150, 1, 1, 0),
            5);
    try (WiredServices wired = new WiredServices()) {
      Site site = wired.sites().open(instance, Runs.DEFAULT);
      History history = new History(instance, site);
      site.advanceTo(40);
      List<TaskState> begun =
          history.plan().tasks().stream().filter(task -> task.stopTimes().size() == 1).toList();
      site.retireAgent(begun.get(0).agent().orElseThrow());
      History.finish(site);
      assertTrue(history.isComplete());
      assertEquals(List.of(), wired.log());
    }
  }

  @Test
  void callsKeepUpWithARunningClock() throws InterruptedException {
    Instance instance =
        DenseSites.saturated(DenseSites.floor(new Random(6), 10, true, 0), 30, 2, 6);
    try (WiredServices wired = new WiredServices()) {
      Site site = wired.sites().open(instance, Runs.DEFAULT);
      History history = new History(instance, site);
      // Time passes whenever the clock is read, so every call seems to take a while.
      AtomicLong reads = new AtomicLong();
      site.follow(() -> 0.05 * reads.incrementAndGet());
      while (!history.isComplete() && reads.get() < 100_000) {
        Thread.sleep(20);
      }
      site.close();
      history.assertCompleteAndValid();
      assertEquals(List.of(), wired.log());
    }
  }

  @Property(tries = 40, seed = "15")
  void whateverHappensOnAFullFloorEveryTaskEndsAndThePlanHolds(@ForAll long seed) {
    Random random = new Random(seed);
    Roadmap roadmap =
        random.nextInt(4) == 0
            ? Runs.GENERATOR.randomRoadmap(200, seed)
            : DenseSites.floor(
                random, 9 + random.nextInt(3), random.nextBoolean(), random.nextInt(2) * 0.2);
    double offset = random.nextBoolean() ? 0 : 1e6;
    int count = 90;
    Instance drawn =
        Runs.GENERATOR.populate(
            roadmap,
            new Fleet(1, 0.5 + random.nextDouble()),
            new Workload(24 + random.nextInt(6), count, 20, 0.8, random.nextInt(3) * 12),
            seed);
    Instance instance =
        drawn.withTasks(
            drawn.tasks().stream()
                .map(
                    task ->
                        task instanceof Job job
                            ? (Task) job.withRelease(offset + job.release())
                            : new Visit(task.stops().get(0).vertex(), offset + task.release()))
                .toList());
    try (WiredServices wired = new WiredServices()) {
      Site site = wired.sites().open(instance, Runs.DEFAULT.withLookahead(random.nextInt(3) * 0.3));
      History history = new History(instance, site);
      Set<Integer> closed = new HashSet<>();
      for (int time = 7; time < 120; time += 7) {
        site.advanceTo(offset + time);
        if (random.nextInt(3) == 0) {
          site.cancel(random.nextInt(count));
        } else if (random.nextBoolean()) {
          closed.add(random.nextInt(roadmap.edgeCount()));
          site.setClosed(closed, random.nextInt(4) > 0);
        }
      }
      site.setClosed(closed, false);
      History.finish(site);
      assertEquals(List.of(), wired.log());
      assertEquals(Optional.empty(), new GeometricVerifier().violation(instance, history.plan()));
      assertEquals(
          List.of(),
          history.plan().tasks().stream()
              .filter(
                  task ->
                      task.status() != TaskState.Status.COMPLETED
                          && task.status() != TaskState.Status.CANCELLED)
              .toList());
    }
  }

  private static int completedBy(double time, Instance instance, Settings settings) {
    try (WiredServices wired = new WiredServices()) {
      Run run =
          new ClockedSimulator(wired.sites()).run(instance, settings, time, new SiteListener() {});
      assertEquals(Optional.empty(), new GeometricVerifier().violation(instance, run.plan()));
      assertEquals(List.of(), wired.log());
      return run.summary().completed();
    }
  }

  /** Windows lock up on this roadmap, where robots on neighbouring vertices overlap. */
  @Test
  void anOverloadedRandomRoadmapIsPlannedInWholeTasks() {
    Instance site =
        Runs.GENERATOR.populate(
            Runs.GENERATOR.randomRoadmap(200, 3),
            new Fleet(1, 1),
            new Workload(20, 200, 200, 0.5, 1),
            3);
    assertEquals(
        Runs.complete(site, Runs.DEFAULT.withService(ServiceKind.DISPATCH, "whole-tasks")).plan(),
        Runs.complete(site, Runs.DEFAULT).plan());
  }

  /** Robots that cannot turn round within the window lock up. */
  @Test
  void aFullFloorKeepsMovingThoughRobotsTurnSlowly() {
    Instance plain = DenseSites.saturated(DenseSites.floor(new Random(1), 12, false, 0), 50, 6, 1);
    Fleet fleet = new Fleet(1, 1, Map.of("slow", new RobotType(1, 1).withTurnSpeed(Math.PI / 6)));
    Instance turning =
        new Instance(
            plain.roadmap(),
            fleet,
            plain.agents().stream().map(agent -> agent.withType("slow")).toList(),
            plain.tasks());
    double ratio =
        Runs.complete(turning, Runs.DEFAULT).summary().serviceMean()
            / Runs.complete(plain, Runs.DEFAULT).summary().serviceMean();
    assertTrue(ratio < 2, "turning makes a goal take " + ratio + " times as long");
  }
}
