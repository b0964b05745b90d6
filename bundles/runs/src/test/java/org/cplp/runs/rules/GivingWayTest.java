package org.cplp.runs.rules;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Lift;
import org.cplp.api.model.RobotType;
import org.cplp.api.simulation.Run;
import org.cplp.fixtures.Sketch;
import org.cplp.runs.Runs;
import org.junit.jupiter.api.Test;

/** Charging and lift bookings that must not hold other jobs up. Cells are 3 m long. */
class GivingWayTest {
  @Test
  void aRobotThatChargesOnALaneLetsEachPasserByThrough() {
    Sketch sketch = new Sketch().lane(0, 0, 4, 0).lane(2, 0, 2, 20).send(0, 2, 20);
    sketch.builder().facilities().charger(sketch.at(2, 0));
    sketch
        .task(Job.through(5, sketch.at(4, 0)).pinnedTo(1))
        .task(Job.through(200, sketch.at(0, 0)).pinnedTo(1));
    Run run =
        Runs.complete(
            withBattery(
                sketch, new Battery(200, 1200), robot(sketch, 2, 0.15), robot(sketch, 0, 1)),
            Runs.DEFAULT);

    assertTrue(
        Runs.served(run, 1) < 30 && Runs.served(run, 2) < 230 && Runs.served(run, 0) < 1300,
        run.plan().tasks().toString());
  }

  @Test
  void endlessPassersByDoNotKeepARobotFromItsCharge() {
    Sketch sketch = new Sketch().lane(0, 0, 4, 0).lane(2, 0, 2, 20).send(0, 2, 20);
    sketch.builder().facilities().charger(sketch.at(2, 0));
    for (int trip = 0; trip < 150; trip++) {
      sketch.task(Job.through(5 + 30 * trip, sketch.at(trip % 2 == 0 ? 4 : 0, 0)).pinnedTo(1));
    }
    Run run =
        Runs.complete(
            withBattery(
                sketch, new Battery(200, 1200), robot(sketch, 2, 0.15), robot(sketch, 0, 1)),
            Runs.DEFAULT);

    assertTrue(Runs.served(run, 0) < 2500, "served at " + Runs.served(run, 0));
  }

  @Test
  void chargingAheadMissesNoDeadline() {
    assertTrue(secondOfTwoShortJobs(600) < 600);
    assertTrue(
        secondOfTwoShortJobs(20_000) > 1500, "with time to spare, it charges for the jobs to come");
  }

  @Test
  void anUrgentJobTakesTheLiftBeforeThoseThatHaveOnlyBookedIt() {
    assertTrue(lastAtTheLift(5) < 160, "served at " + lastAtTheLift(5));
    assertTrue(lastAtTheLift(0) > 200, "a plain job must wait its turn");
  }

  private static double secondOfTwoShortJobs(double deadline) {
    Sketch sketch = new Sketch().lane(0, 0, 4, 0);
    sketch.builder().facilities().charger(sketch.at(0, 0));
    sketch
        .task(Job.through(0, sketch.at(3, 0)).withDeadline(deadline))
        .task(Job.through(0, sketch.at(4, 0)).withDeadline(deadline));
    Run run =
        Runs.complete(
            withBattery(sketch, new Battery(1000, 3600), robot(sketch, 0, 0.015)), Runs.DEFAULT);
    return Math.max(Runs.served(run, 0), Runs.served(run, 1));
  }

  /** Three robots book a trip up and down. Returns when a fourth, which comes just after, is up. */
  private static double lastAtTheLift(double priority) {
    Sketch sketch = new Sketch().room(0, 0, 1, 3).lane(1, 1, 2, 1).lane(10, 0, 12, 0);
    Facilities.Builder facilities = sketch.builder().facilities();
    IntStream.rangeClosed(10, 12).forEach(x -> facilities.floor(sketch.at(x, 0), "up"));
    facilities.lift(new Lift("lift", List.of(sketch.at(2, 1), sketch.at(11, 0)), 30));
    for (int agent = 0; agent < 3; agent++) {
      sketch
          .agent(0, agent)
          .task(Job.through(0, sketch.at(10, 0), sketch.at(0, agent)).pinnedTo(agent));
    }
    sketch.agent(0, 3).task(Job.through(3, sketch.at(12, 0)).pinnedTo(3).withPriority(priority));
    return Runs.served(Runs.complete(sketch), 3);
  }

  private static Agent robot(Sketch sketch, int x, double charge) {
    return new Agent("r" + x, sketch.at(x, 0)).withType("t").withCharge(charge);
  }

  private static Instance withBattery(Sketch sketch, Battery battery, Agent... robots) {
    return sketch.build(
        new Fleet(1, 1, Map.of("t", new RobotType(1, 1).withBattery(battery))), List.of(robots));
  }
}
