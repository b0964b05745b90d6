package org.cplp.runs.plugins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.cplp.api.model.Instance;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Site;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;

/** Plans made under one conflict model may overlap under the next, and no planner is to blame. */
class SwitchingProperties {
  @Property(tries = 40, seed = "93", shrinking = ShrinkingMode.OFF)
  void noBuiltInPlannerIsEverSetAside(@ForAll long seed) {
    Instance instance = Runs.warehouse(12, 250, 1000, seed);
    Random random = new Random(seed);
    try (WiredServices wired = new WiredServices();
        Site site = wired.sites().open(instance, Runs.DEFAULT)) {
      History history = new History(instance, site);
      for (int time = 0; time < 1000; time += 5) {
        site.choose(
            ServiceKind.PRIORITY, List.of("oldest", "deadline", "weighted").get(random.nextInt(3)));
        site.choose(ServiceKind.ASSIGNMENT, random.nextBoolean() ? "earliest" : "matching");
        site.choose(ServiceKind.PRECOMPUTE, random.nextInt(3) == 0 ? "swept" : "exact");
        site.setPaused(true);
        site.advanceTo(time);
        site.setPaused(false);
        site.advanceTo(time);
      }
      assertEquals(List.of(), wired.log());
      History.finish(site);
      history.assertCompleteAndValid();
    }
  }
}
