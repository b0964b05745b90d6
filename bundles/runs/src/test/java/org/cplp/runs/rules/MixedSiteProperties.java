package org.cplp.runs.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.TaskState;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.fixtures.BatterySites;
import org.cplp.fixtures.MixedSites;
import org.cplp.runs.DenseSites;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.simulation.internal.verify.GeometricVerifier;
import org.cplp.testkit.internal.WiredServices;

/** Sites that mix all the rules. {@link Runs} verifies every plan. */
class MixedSiteProperties {
  private static final Settings LATE = Runs.DEFAULT.withDelay(0.7);

  @Property(tries = 60, seed = "161")
  void everyTaskIsCompletedOrHasAReason(@ForAll long seed, @ForAll boolean late) {
    Instance site = MixedSites.draw(new Random(seed), 12);
    Run run = Runs.run(site, !late ? Runs.DEFAULT : seed % 2 == 0 ? LATE : LATE.withFollowing());
    run.plan().tasks().forEach(MixedSiteProperties::assertSettled);
  }

  @Property(tries = 60, seed = "162")
  void theRulesHoldWhileJobsAreCancelledAndLanesClose(@ForAll long seed) {
    Random random = new Random(seed);
    assertHoldsUnderChange(MixedSites.draw(random, 12), random, 15);
  }

  @Property(tries = 8, seed = "163")
  void theRulesHoldInDenseTraffic(@ForAll long seed) {
    Random random = new Random(seed);
    Instance site = DenseSites.mixed(random);
    Runs.complete(site, Runs.DEFAULT);
    assertHoldsUnderChange(site, random, 6);
  }

  @Property(tries = 20, seed = "164")
  void theRulesHoldOnTightBatteries(@ForAll long seed, @ForAll boolean late) {
    Random random = new Random(seed);
    Instance site = tight(MixedSites.draw(random, 12), random);
    Runs.run(site, late ? LATE : Runs.DEFAULT)
        .plan()
        .tasks()
        .forEach(MixedSiteProperties::assertSettled);
    assertHoldsUnderChange(site, random, 15);
  }

  /** More robots can fill the few sidings, and in a bare corridor some can never charge. */
  @Property(tries = 60, seed = "165")
  void tightBatteriesCostNoJobWhereTwoRobotsCanPass(@ForAll long seed, @ForAll boolean late) {
    Random random = new Random(seed);
    Instance ample = BatterySites.aisles(random, 2, 12);
    Roadmap roadmap = ample.roadmap();
    Assume.that(
        IntStream.range(0, roadmap.vertexCount())
            .anyMatch(vertex -> roadmap.endEdge(vertex) - roadmap.firstEdge(vertex) > 2));
    Runs.complete(tight(ample, random), late ? LATE : Runs.DEFAULT);
  }

  @Property(tries = 30, seed = "166")
  void aJobThatTightBatteriesCostSaysSo(@ForAll long seed) {
    Random random = new Random(seed);
    for (TaskState task :
        Runs.run(tight(BatterySites.aisles(random, 3, 12), random), Runs.DEFAULT).plan().tasks()) {
      assertSettled(task);
      // These sites are small enough for every failure to be proved, unless it is the battery's.
      assertTrue(
          !task.reason().startsWith("the search gave up") || task.reason().contains("battery"),
          task.reason());
    }
  }

  private static Instance tight(Instance site, Random random) {
    return BatterySites.withRange(site, 2.3 + 0.9 * random.nextDouble());
  }

  private static void assertHoldsUnderChange(Instance instance, Random random, double interval) {
    try (WiredServices wired = new WiredServices()) {
      Site site = wired.sites().open(instance, Runs.DEFAULT);
      History history = new History(instance, site);
      for (int round = 0; round < 6; round++) {
        site.advanceTo(interval * (2 * round + random.nextDouble()));
        int task = random.nextInt(instance.tasks().size());
        if (history.state(task).status() != TaskState.Status.COMPLETED) {
          site.cancel(task);
        }
        Set<Integer> lane = Set.of(random.nextInt(instance.roadmap().edgeCount()));
        site.setClosed(lane, true);
        site.advanceTo(interval * (2 * round + 1 + random.nextDouble()));
        site.setClosed(lane, false);
      }
      History.finish(site);
      assertEquals(List.of(), wired.log());
      assertEquals(Optional.empty(), new GeometricVerifier().violation(instance, history.plan()));
      history.plan().tasks().forEach(MixedSiteProperties::assertSettled);
    }
  }

  /** The simulator's own words, for a task that was left open when a run stalled, do not count. */
  private static void assertSettled(TaskState task) {
    assertTrue(
        task.status() == TaskState.Status.COMPLETED
            || task.status() == TaskState.Status.CANCELLED
            || (task.status() == TaskState.Status.BLOCKED
                && task.reason().matches("(proved|the search gave up, ).*")),
        task.toString());
  }
}
