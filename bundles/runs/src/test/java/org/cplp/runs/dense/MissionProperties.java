package org.cplp.runs.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.runs.History;
import org.cplp.runs.Runs;
import org.cplp.testkit.internal.WiredServices;

/** Full floors that mix batteries, lifts and turning. {@link Runs} verifies every plan. */
class MissionProperties {
  @Property(tries = 6, seed = "251")
  void everyJobIsDone(@ForAll long seed) {
    Random random = new Random(seed);
    Settings settings = Runs.DEFAULT.withBudget(5000);
    Run run =
        Runs.complete(draw(random), random.nextInt(3) == 0 ? settings.withDelay(0.3) : settings);
    assertTrue(
        run.summary().methods().stream().anyMatch(used -> used.method().name().equals("windows")),
        "windows were not used");
  }

  @Property(tries = 4, seed = "252")
  void everyJobIsDoneAlthoughChargersAndLiftsAreClosedForAWhile(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance = draw(random);
    Roadmap roadmap = instance.roadmap();
    Facilities facilities = roadmap.facilities();
    int[] entries =
        IntStream.range(0, roadmap.edgeCount())
            .filter(
                edge ->
                    facilities.isCharger(roadmap.target(edge))
                        || facilities.entersLift(roadmap.source(edge), roadmap.target(edge)))
            .toArray();
    try (WiredServices wired = new WiredServices()) {
      Site site = wired.sites().open(instance, Runs.DEFAULT.withBudget(5000));
      History history = new History(instance, site);
      for (int change = 0; change < 4; change++) {
        Set<Integer> closed = Set.of(entries[random.nextInt(entries.length)]);
        site.advanceTo(80 * change + 40);
        site.setClosed(closed, true);
        site.advanceTo(80 * change + 80);
        site.setClosed(closed, false);
      }
      History.finish(site);
      assertEquals(List.of(), wired.log());
      assertTrue(history.isComplete(), "not every task is completed");
    }
  }

  private static Instance draw(Random random) {
    Building building =
        new Building(random.nextLong())
            .withLifts(1 + random.nextInt(2), 2 + random.nextInt(20))
            .withBatteries(
                new Battery(300 + random.nextInt(300), 10 + random.nextInt(100)),
                3 + random.nextInt(3));
    if (random.nextBoolean()) {
      building.withTurning();
    }
    if (random.nextBoolean()) {
      building.sketch.builder().facilities().charger(building.inHall()).charger(building.inLoft());
    }
    for (int job = 0; job < 150; job++) {
      building.sketch.task(
          Job.through(
                  0,
                  random.nextInt(15) == 0 ? building.inLoft() : building.inHall(),
                  building.inHall())
              .withDwell(job % 3));
    }
    return building.build();
  }
}
