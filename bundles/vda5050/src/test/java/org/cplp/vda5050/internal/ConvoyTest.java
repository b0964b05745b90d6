package org.cplp.vda5050.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cplp.api.model.Job;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;

/** Vehicles that drive behind one another on a lane. */
class ConvoyTest {
  @Test
  void aVehicleIsSentBehindAnotherThatIsStillOnItsLane() {
    Sketch sketch = new Sketch().cell(20).lane(0, 0, 2, 0).agent(1, 0).agent(0, 0);
    FakeFloor floor = startConvoy(sketch);
    assertEquals(24, floor.agvs.get(0).position.x, 1);
    floor.restart();
    floor.finish();
  }

  @Test
  void aVehicleThatIsPushedBackIntoSpaceItHasLeftIsHalted() {
    FakeFloor floor = startConvoy(new Sketch().cell(20).lane(0, 0, 2, 0).agent(1, 0).agent(0, 0));
    floor.agvs.forEach(agv -> agv.speed = 0);
    floor.agvs.get(0).position = new Coordinate(22, 0);
    floor.runFor(2);
    assertTrue(
        floor.reason("r0").contains("outside the space that is kept for it"), floor.reason("r0"));
  }

  /** Returns once the second vehicle has set off. */
  private static FakeFloor startConvoy(Sketch sketch) {
    FakeFloor floor = new FakeFloor(sketch);
    floor.agvs.forEach(agv -> agv.reportInterval = 0.3);
    floor.submit(Job.through(0, sketch.at(2, 0)).pinnedTo(0));
    floor.submit(Job.through(0, sketch.at(1, 0)).pinnedTo(1));
    floor.runUntil(() -> floor.agvs.get(1).position.x > 0);
    return floor;
  }
}
