package org.cplp.bench.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.cplp.api.internal.Benchmarks;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Simulator;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.cplp.api.site.SiteListener;
import org.cplp.fixtures.Sketch;
import org.cplp.simulation.internal.generate.SeededGenerator;
import org.cplp.simulation.internal.run.ClockedSimulator;
import org.cplp.simulation.internal.verify.GeometricVerifier;
import org.cplp.testkit.internal.WiredServices;
import org.junit.jupiter.api.Test;

/** What {@code cplp size} answers. */
class FleetSizingTest implements Benchmarks.SizingProgress {
  private final Sketch sketch = new Sketch().room(0, 0, 5, 5).agent(2, 2);
  private final List<String> lines = new ArrayList<>();

  /** Fleets of this size find every task ten times as long, as in a jam. */
  private int jamsAt = -1;

  @Test
  void aFleetThatFallsBehindIsNotEnoughThoughNoLargerOneWasTried() {
    jobs(40, job -> at(job, 12 * job).withDwell(60));
    String answer = size(1, 2);
    assertTrue(
        answer.matches(
            "No fleet tried is enough. The fleet of 2 robots does \\d+ of 308 tasks an hour. That is the largest.*"),
        answer);
  }

  @Test
  void noFleetIsEnoughForOneStationThatIsTooSlow() {
    jobs(30, job -> Job.through(12 * job, sketch.at(0, 0)).withDwell(40));
    String answer = size();
    assertTrue(
        answer.startsWith("No fleet tried is enough.") && answer.contains("little or no better"),
        answer);
  }

  @Test
  void theSmallestFleetThatKeepsUpIsEnough() {
    jobs(40, job -> at(job, 20 * job).withDwell(60));
    assertTrue(size(3, 4, 5).startsWith("4 robots are enough"), lines.toString());
    assertTrue(lines.get(0).startsWith("3 robots: does "), lines.toString());
  }

  @Test
  void oneRobotIsEnoughForLittleWork() {
    jobs(10, job -> at(job, 400 * job).withDwell(300));
    assertTrue(size().startsWith("1 robot is enough"), lines.toString());
    assertEquals(3, lines.size(), "the sweep ends after two fleets that gain little");
  }

  @Test
  void aFleetThatMissesADeadlineIsNotEnoughHoweverGoodItsMean() {
    jobs(20, job -> at(job, 400 * job).withDwell(300));
    sketch.task(Job.through(100, sketch.at(3, 3)).withDeadline(150));
    assertTrue(size(1, 2, 3).startsWith("2 robots are enough"), lines.toString());
    assertEquals("1 robot: misses 1 deadline", lines.get(0));
    assertTrue(size(1).startsWith("No fleet tried is enough"));
  }

  @Test
  void noFleetIsEnoughIfATaskIsLeftUndone() {
    jobs(5, job -> at(job, 100 * job));
    sketch.task(Job.through(0, sketch.at(9, 9)));
    assertTrue(size().contains("completes 5 of the 6 tasks"), lines.toString());
    assertTrue(lines.stream().noneMatch(line -> line.contains("run was ended")), lines.toString());
  }

  @Test
  void forABatchALargerFleetMustHaveBeenTried() {
    jobs(3, job -> at(job, 0).withDwell(200));
    assertTrue(size(1, 2).startsWith("No fleet tried is known to be enough"), lines.toString());
    assertTrue(size().startsWith("3 robots are enough"), lines.toString());
  }

  @Test
  void aFleetThatTrailsASmallerOneFarIsNotRunToItsEnd() {
    jobs(30, job -> at(job, 60 * job).withDwell(30));
    jamsAt = 3;
    assertTrue(size(2, 3).startsWith("2 robots are enough"), lines.toString());
    assertEquals("3 robots: fell far behind a smaller fleet, so the run was ended", lines.get(1));
  }

  @Override
  public void trialBegins(String fleet) {}

  @Override
  public void taskCompleted() {}

  @Override
  public void trialEnded(String result) {
    lines.add(result);
  }

  /** Jobs go round the stations on two sides of the room. */
  private Job at(int job, double release) {
    return Job.through(release, sketch.at(job % 6, job % 12 < 6 ? 0 : 5));
  }

  private void jobs(int count, IntFunction<Job> job) {
    for (int number = 0; number < count; number++) {
      sketch.task(job.apply(number));
    }
  }

  private String size(Integer... sizes) {
    try (WiredServices wired = new WiredServices()) {
      return String.join(
          " ",
          new Experiments(
                  new SeededGenerator(),
                  new Jamming(new ClockedSimulator(wired.sites()), jamsAt),
                  new GeometricVerifier(),
                  wired.sites())
              .sizeFleet(
                  sketch.build(), List.of(sizes), Settings.of(Profile.DEFAULT), warning -> {}, this)
              .get(0)
              .notes());
    }
  }

  private record Jamming(Simulator real, int size) implements Simulator {
    @Override
    public Run run(Instance instance, Settings settings, double until, SiteListener observer) {
      return run(instance, settings, () -> until, observer);
    }

    @Override
    public Run run(
        Instance instance, Settings settings, DoubleSupplier until, SiteListener observer) {
      List<Job> slow = instance.tasks().stream().map(job -> ((Job) job).withDwell(300)).toList();
      return real.run(
          instance.agents().size() == size ? instance.withTasks(slow) : instance,
          settings,
          until,
          observer);
    }
  }
}
