package org.cplp.simulation.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Roadmap;
import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;
import org.junit.jupiter.api.Test;

class SimulatedDriverTest {
  private double now;
  private long done;

  @Test
  void aRobotBeginsItsNextMoveOnlyOnceTheSiteHasHeardOfTheLast() {
    Roadmap.Builder lane = Roadmap.builder();
    lane.lane(lane.vertex("a", 0, 0), lane.vertex("b", 1, 0));
    Instance site =
        new Instance(lane.build(), new Fleet(0.1, 1), List.of(new Agent("r", 0)), List.of());
    RobotLink link =
        new SimulatedDriver()
            .connect(
                new LinkSetup(
                    URI.create("simulated:robots"),
                    Map.of(),
                    site,
                    Settings.of(Profile.DEFAULT).withDelay(0),
                    "test",
                    () -> now,
                    warning -> fail(warning)));
    link.send(
        "r",
        new Itinerary(
            0, 0, true, List.of(Step.move(0, 1, 0, 1), Step.move(1, 0, 1, 2)), List.of(), ""));

    // The site takes until 1.5 to book the first move.
    assertEquals(
        List.of(0L, 0L, 0L, 0L, 1L, 1L, 1L, 1L, 1L, 2L),
        Stream.of(0.0, 0.0, 0.0, 0.9, 1.0, 1.5, 1.5, 1.5, 2.4, 2.5)
            .map(
                time -> {
                  now = time;
                  link.poll().forEach(report -> done = report.done());
                  return done;
                })
            .toList());
  }
}
