package org.cplp.runs.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Roadmap;
import org.cplp.api.simulation.Run;
import org.cplp.api.simulation.Summary;
import org.cplp.api.simulation.Workload;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.runs.DenseSites;
import org.cplp.runs.Runs;
import org.cplp.runs.UnrulyFleet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Full floors whose robots run by precedence. */
class LateWindowsTest {
  private final Instance full =
      DenseSites.saturated(DenseSites.floor(new Random(1), 12, false, 0), 60, 6, 1);

  @ParameterizedTest
  @CsvSource({"0.001, true", "0.6, true", "0.6, false"})
  void windowsCarryMarkedlyMoreThanWholeTasks(double delay, boolean following) {
    Settings late =
        following ? Runs.DEFAULT.withDelay(delay).withFollowing() : Runs.DEFAULT.withDelay(delay);
    Summary windows = Runs.complete(full, late).summary();
    Summary whole =
        Runs.complete(full, late.withService(ServiceKind.DISPATCH, "whole-tasks")).summary();
    assertEquals("windows", windows.methods().get(0).method().name());
    assertTrue(
        1.2 * windows.serviceMean() < whole.serviceMean(),
        windows.serviceMean() + " s a goal, against " + whole.serviceMean());
  }

  @Test
  void aMillisecondOfLatenessCostsLittle() {
    double ratio =
        Runs.complete(full, Runs.DEFAULT.withDelay(0.001).withFollowing()).summary().serviceMean()
            / Runs.complete(full, Runs.DEFAULT).summary().serviceMean();
    assertTrue(ratio < 1.15, "goals take " + ratio + " times as long");
  }

  /** The site counts a robot as stopped only after its stall timeout, which is far off here. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theFleetIsPlannedRoundARobotThatStands(boolean following) {
    Instance instance =
        DenseSites.saturated(DenseSites.floor(new Random(1), 14, false, 0), 40, 10, 1);
    Settings settings = Runs.DEFAULT.withStallTimeout(10_000);
    long[] completed = new long[2];
    for (int pace = 0; pace < 2; pace++) {
      try (UnrulyFleet fleet =
          new UnrulyFleet(instance, following ? settings.withFollowing() : settings)) {
        fleet.reportChance = 1;
        fleet.runUntil(() -> fleet.time >= 50);
        fleet.paces[0] = pace;
        fleet.runUntil(() -> fleet.time >= 80);
        long before = fleet.site.status().completed();
        fleet.runUntil(() -> fleet.time >= 180);
        completed[pace] = fleet.site.status().completed() - before;
      }
    }
    assertTrue(completed[0] > 0.75 * completed[1], Arrays.toString(completed));
  }

  @Property(tries = 16, seed = "25")
  void simulatedRobotsFinishEveryTaskUnderEveryRule(@ForAll long seed) {
    Random random = new Random(seed);
    Settings late =
        Runs.DEFAULT
            .withDelay(new double[] {0.001, 0.3, 3}[random.nextInt(3)])
            .withSeed(seed)
            .withBudget(10_000);
    Run run = Runs.complete(draw(random, seed), random.nextBoolean() ? late.withFollowing() : late);
    assertTrue(
        run.summary().methods().stream().anyMatch(use -> use.method().name().equals("windows")));
  }

  /** The fleet's own geometry watches for collisions, and it fails if it is stuck. */
  @Property(tries = 8, seed = "26")
  void robotsThatFreezeAnywhereNeverTouchAndAllFinish(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance =
        DenseSites.saturated(
            DenseSites.floor(random, 9, random.nextBoolean(), random.nextInt(2) * 0.15),
            24 + random.nextInt(8),
            3,
            seed);
    Settings settings = Runs.DEFAULT.withSeed(seed).withBudget(10_000);
    try (UnrulyFleet fleet =
        new UnrulyFleet(instance, random.nextBoolean() ? settings.withFollowing() : settings)) {
      fleet.reportChance = 0.7;
      fleet.stallChance = 0.002;
      Arrays.setAll(fleet.paces, agent -> 0.6 + 0.8 * random.nextDouble());
      fleet.runUntil(() -> fleet.time >= 40);
      assertEquals("windows", fleet.site.status().method().name());
      fleet.site.setStopped(true);
      fleet.runUntil(() -> fleet.time >= 60);
      fleet.site.setStopped(false);
      fleet.finish();
    }
  }

  private static Instance draw(Random random, long seed) {
    if (random.nextInt(3) == 0) {
      return DenseSites.mixed(random);
    }
    Roadmap roadmap =
        DenseSites.floor(
            random, 9 + random.nextInt(3), random.nextBoolean(), random.nextInt(2) * 0.2);
    return Runs.GENERATOR.populate(
        roadmap,
        new Fleet(1, 0.5 + random.nextDouble()),
        new Workload(24 + random.nextInt(8), 90, 20, 0.8, random.nextInt(3) * 6),
        seed);
  }
}
