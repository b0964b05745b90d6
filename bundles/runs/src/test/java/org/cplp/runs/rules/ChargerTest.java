package org.cplp.runs.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.RobotType;
import org.cplp.api.planning.Network;
import org.cplp.fixtures.Sketch;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.cplp.runs.Runs;
import org.junit.jupiter.api.Test;

/** Robots that must pass each other to charge. Cells are 3 m long. */
class ChargerTest {
  @Test
  void aJobLeavesTheChargeToLetAnotherRobotOutOfItsCharger() {
    Sketch sketch = new Sketch().lane(0, 0, 8, 0).send(0, 7, 0);
    sketch.task(Job.through(100, sketch.at(4, 0)).pinnedTo(1));
    sketch.builder().facilities().charger(sketch.at(0, 0)).charger(sketch.at(8, 0));
    Instance site = build(sketch, 54, robot(sketch, 0, 0, 0.6), robot(sketch, 8, 0, 1));

    Runs.complete(site, Runs.DEFAULT);
    Runs.complete(site, Runs.DEFAULT.withDelay(0.5));
  }

  @Test
  void robotsAreChargedSoThatTheyCanMakeWay() {
    // Two flat robots must each pass the charger, on their way to the sidings at the far end.
    Sketch sketch = new Sketch().lane(0, 0, 10, 0).lane(9, 1, 9, -1).send(0, 10, 0);
    sketch.builder().facilities().charger(sketch.at(2, 0));
    Instance site =
        build(
            sketch,
            70,
            robot(sketch, 0, 0, 1),
            robot(sketch, 1, 0, 0.05),
            robot(sketch, 2, 0, 0.01));

    Runs.complete(site, Runs.DEFAULT);
    Runs.complete(site, Runs.DEFAULT.withDelay(0.5));
  }

  @Test
  void theReasonNamesTheBatteryOnlyIfThatIsTheCause() {
    String withSiding = reasonWhenLockedIn(true);
    assertTrue(
        withSiding.contains("battery charge that is left: \"r1,0\" at \"1,0\" has 6%"), withSiding);
    String without = reasonWhenLockedIn(false);
    assertFalse(without.contains("battery"), without);
  }

  @Test
  void theReserveCoversBackingOutOfAChargersLane() {
    Sketch sketch = new Sketch().lane(0, 0, 6, 0).lane(3, 1, 3, -1);
    sketch.builder().facilities().charger(sketch.at(0, 0));

    // Outside the lane, a robot may have to step aside and back. In it, it must first drive out.
    assertEquals(List.of(0.0, 21.0, 18.0, 15.0, 18.0), reserves(sketch, 100));
    // It is never asked for more than it can bring along.
    assertEquals(List.of(0.0, 17.0, 14.0, 11.0, 12.0), reserves(sketch, 20));
  }

  /** A robot stands in front of the taken charger, with the charge to reach only that. */
  private static String reasonWhenLockedIn(boolean hasSiding) {
    Sketch sketch = new Sketch().lane(0, 0, 5, 0).send(1, 5, 0);
    if (hasSiding) {
      sketch.lane(4, 0, 4, 1);
    }
    sketch.builder().facilities().charger(sketch.at(0, 0));
    Instance site = build(sketch, 60, robot(sketch, 1, 0, 0.06), robot(sketch, 0, 0, 1));
    String reason = Runs.run(site, Runs.DEFAULT).plan().tasks().get(0).reason();
    assertTrue(reason.startsWith("proved"), reason);
    return reason;
  }

  private static List<Double> reserves(Sketch sketch, double range) {
    Instance site = build(sketch, range);
    Network network =
        new ExactPrecomputation().prepare(site.roadmap().layered(List.of("t")), site.fleet(), 0);
    return IntStream.range(0, 5).mapToObj(x -> network.reserveMetres(sketch.at(x, 0))).toList();
  }

  private static Agent robot(Sketch sketch, int x, int y, double charge) {
    return new Agent("r" + x + "," + y, sketch.at(x, y)).withType("t").withCharge(charge);
  }

  private static Instance build(Sketch sketch, double range, Agent... robots) {
    RobotType type = new RobotType(1, 1).withBattery(new Battery(range, 50));
    return sketch.build(new Fleet(1, 1, Map.of("t", type)), List.of(robots));
  }
}
