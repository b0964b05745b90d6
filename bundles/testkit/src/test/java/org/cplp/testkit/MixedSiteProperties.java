package org.cplp.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Instance;
import org.cplp.api.model.TaskState;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.Site;
import org.cplp.fixtures.MixedSites;
import org.cplp.simulation.internal.GeometricVerifier;

/** Sites that mix all the rules. {@link Runs} verifies every plan. */
class MixedSiteProperties {
  @Property(tries = 60, seed = "161")
  void everyTaskIsCompletedOrHasAReason(@ForAll long seed, @ForAll boolean late) {
    Instance site = MixedSites.draw(new Random(seed), 12);
    Run run =
        Runs.run(
            site,
            !late
                ? Runs.DEFAULT
                : seed % 2 == 0
                    ? Runs.DEFAULT.withDelay(0.7)
                    : Runs.DEFAULT.withDelay(0.7).withFollowing());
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
