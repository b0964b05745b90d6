package org.cplp.runs.stations;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Job;
import org.cplp.api.model.Stop;
import org.cplp.api.site.Settings;
import org.cplp.runs.Runs;

/** However the jobs for busy stations are mixed, no job is lost in a line or at a waiting place. */
class StationProperties {
  @Property(tries = 12, seed = "25")
  void everyJobIsDone(@ForAll long seed) {
    Random random = new Random(seed);
    boolean dense = random.nextBoolean();
    int robots = (dense ? 26 : 1) + random.nextInt(30);
    PickingSite site = new PickingSite(robots, random.nextInt(4));
    for (int count = 0; count < 16; count++) {
      List<Stop> stops = new ArrayList<>(site.pick(0, 0, 0).stops().subList(0, random.nextInt(2)));
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        stops.add(
            new Stop(
                site.stations[random.nextInt(2)], List.of(0, 1, 5, 14, 21).get(random.nextInt(5))));
      }
      Job job =
          Job.through(random.nextBoolean() ? 0 : random.nextInt(60), 0)
              .withStops(stops)
              .withPriority(random.nextInt(2));
      site.sketch.task(random.nextInt(4) == 0 ? job.pinnedTo(random.nextInt(robots)) : job);
    }
    Settings settings = random.nextInt(3) == 0 ? Runs.DEFAULT.withDelay(0.2) : Runs.DEFAULT;
    Runs.complete(site.withTraffic(dense ? 10 : 0).sketch.build(), settings);
  }
}
