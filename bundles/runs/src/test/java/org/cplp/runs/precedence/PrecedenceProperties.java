package org.cplp.runs.precedence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Workload;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.Runs;
import org.cplp.runs.UnrulyFleet;

/** Whatever the robots' pace, none collides and every task is completed. */
class PrecedenceProperties {
  @Property(tries = 60, seed = "81")
  void busySitesSurviveStallsAndHaste(@ForAll long seed) {
    Random random = new Random(seed);
    boolean aisles = random.nextBoolean();
    Instance instance =
        aisles
            ? Runs.warehouse(3 + random.nextInt(18), 40, 100, seed)
            : Runs.GENERATOR.populate(
                Runs.GENERATOR.randomRoadmap(120, seed),
                new Fleet(0.5, 1),
                new Workload(8, 40, 100, 0.5, 1),
                seed);
    double margin = aisles ? 0.9 * random.nextDouble() : 0;
    assertTrue(run(instance, random, margin) >= 2 * instance.fleet().radius() + margin - 1e-6);
  }

  @Property(tries = 40, seed = "82")
  void robotsGetPastEachOtherWhereOnlyOneAtATimeCanMove(@ForAll long seed) {
    Random random = new Random(seed);
    Sketch alcove =
        new Sketch()
            .lane(0, 0, 6, 0)
            .lane(3, 0, 3, 2)
            .agent(0, 0)
            .agent(1, 0)
            .agent(6, 0)
            .send(0, 6, 0)
            .send(1, 5, 0)
            .send(2, 0, 0);
    Sketch ring =
        new Sketch()
            .oneWay(0, 0, 2, 0, 2, 2, 0, 2, 0, 0)
            .agent(0, 0)
            .agent(1, 0)
            .agent(2, 0)
            .agent(2, 1)
            .agent(2, 2)
            .agent(1, 2)
            .send(0, 0, 1)
            .send(3, 1, 0)
            .send(5, 2, 2);
    Sketch bridge =
        new Sketch()
            .room(0, 0, 1, 2)
            .lane(1, 1, 5, 1)
            .room(5, 0, 6, 2)
            .agent(0, 0)
            .agent(0, 2)
            .agent(6, 0)
            .agent(6, 2);
    IntStream.range(0, 10)
        .forEach(
            job ->
                bridge.task(
                    Job.through(
                        job, bridge.at(job % 2 * 6, job % 3), bridge.at(6 - job % 2 * 6, 1))));
    for (Sketch sketch : List.of(alcove, ring, bridge)) {
      run(sketch.build(), random, 0);
    }
  }

  @Property(tries = 30, seed = "83")
  void whatWasDrivenIsAValidPlanAndRepeats(@ForAll long seed, @ForAll Profile profile) {
    Random random = new Random(seed);
    Instance instance =
        random.nextBoolean() ? Runs.warehouse(8, 25, 100, seed) : Runs.random(6, 30, seed);
    Settings settings =
        Settings.of(profile)
            .withSeed(seed)
            .withBudget(20_000)
            .withDelay(List.of(0.0, 0.3, 3.0, 80.0).get(random.nextInt(4)));
    settings = random.nextBoolean() ? settings.withFollowing() : settings;
    Run run = Runs.run(instance, settings);
    assertTrue(run.summary().completed() > 0);
    assertEquals(run.plan(), Runs.run(instance, settings).plan());
  }

  /** Returns the closest that two robots came. */
  private static double run(Instance instance, Random random, double margin) {
    Settings settings =
        Runs.DEFAULT
            .withSeed(random.nextLong())
            .withMargin(margin)
            .withReleaseAhead(4 * random.nextInt(3))
            .withLagTolerance(1 + random.nextInt(8));
    try (UnrulyFleet fleet =
        new UnrulyFleet(instance, random.nextBoolean() ? settings.withFollowing() : settings)) {
      fleet.reportChance = random.nextInt(3) / 2.0;
      Arrays.setAll(fleet.paces, agent -> Math.pow(4, 2 * random.nextDouble() - 1));
      fleet.stallChance = 0.03 * random.nextDouble();
      fleet.finish();
      return fleet.closest;
    }
  }
}
