package org.cplp.runs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.simulation.Generator;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Workload;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.cplp.fixtures.Sketch;
import org.cplp.simulation.internal.generate.SeededGenerator;
import org.cplp.testkit.internal.WiredServices;

/** Shorthands for the tests of whole runs. Every plan is verified, and no built-in may fault. */
public final class Runs {
  public static final Settings DEFAULT = Settings.of(Profile.DEFAULT);
  public static final Settings PAPER = Settings.of(Profile.PAPER);
  public static final Generator GENERATOR = new SeededGenerator();

  private Runs() {}

  public static Run run(Instance instance, Settings settings) {
    try (WiredServices wired = new WiredServices()) {
      Run run = wired.run(instance, settings);
      assertEquals(List.of(), wired.log());
      return run;
    }
  }

  public static Run complete(Instance instance, Settings settings) {
    Run run = run(instance, settings);
    assertAllCompleted(run);
    return run;
  }

  public static Run complete(Sketch sketch) {
    return complete(sketch.build(), DEFAULT);
  }

  public static void assertAllCompleted(Run run) {
    assertEquals(
        List.of(),
        run.plan().tasks().stream()
            .filter(task -> task.status() != TaskState.Status.COMPLETED)
            .limit(3)
            .toList());
  }

  public static Instance warehouse(int agents, int tasks, double duration, long seed) {
    return GENERATOR.populate(
        GENERATOR.warehouse(2, 4),
        new Fleet(1, 1),
        new Workload(agents, tasks, duration, 0.7, 1),
        seed);
  }

  public static Instance random(int agents, int tasks, long seed) {
    return GENERATOR.populate(
        GENERATOR.randomRoadmap(10 * agents, seed),
        new Fleet(1, 1),
        new Workload(agents, tasks, 60, 0, 0),
        seed);
  }

  public static int lastVertex(Run run, int agent) {
    List<Waypoint> path = run.plan().paths().get(agent);
    return path.get(path.size() - 1).vertex();
  }

  public static double served(Run run, int task) {
    return run.plan().tasks().get(task).stopTimes().get(0);
  }
}
