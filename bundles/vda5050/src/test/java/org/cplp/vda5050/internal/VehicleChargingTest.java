package org.cplp.vda5050.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Job;
import org.cplp.api.model.RobotType;
import org.cplp.api.site.ServiceKind;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What real robots report of their batteries, and what they are told. */
class VehicleChargingTest {
  private final Sketch sketch = new Sketch().lane(0, 0, 9, 0);

  private FakeFloor floor;
  private FakeAgv agv;

  @AfterEach
  void theRobotHasNotComplained() {
    assertEquals(List.of(), agv.complaints);
    floor.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.1.0", "3.0.0"})
  void aLowRobotChargesBeforeItsJob(String version) {
    start(true, 8, 100, version);
    floor.submit(Job.through(0, sketch.at(9, 0), sketch.at(2, 0)));
    floor.finish();
    assertEquals(List.of("pick 9,0", "drop 2,0"), agv.served);
    assertEquals(
        List.of("startCharging", "stopCharging"),
        agv.instantTypes.stream().filter(type -> type.endsWith("Charging")).limit(2).toList());
  }

  @Test
  void aBatteryThatDrainsFasterThanItsTypeSaysIsChargedMoreOften() {
    start(true, 100, 88, "2.1.0");
    IntStream.range(0, 8)
        .forEach(job -> floor.submit(Job.through(0, sketch.at(9, 0), sketch.at(2, 0))));
    floor.finish();
    assertEquals(16, agv.served.size());
  }

  @Test
  void withNoPlannedChargingALowRobotGetsNoJobUntilItIsCharged() {
    start(false, 1, 100, "2.1.0");
    floor.submit(Job.through(0, sketch.at(9, 0), sketch.at(2, 0)));
    floor.runFor(30);
    assertEquals("its battery is at 1%; put it on a charger", floor.reason("r0"));
    agv.charging = true;
    floor.runUntil(() -> !agv.charging);
    assertEquals(90, agv.charge, 3);
    floor.finish();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRobotThatItsLanesChargeDrivesOnWithoutAPause(boolean planned) {
    start(planned, 60, 100, "2.1.0");
    agv.chargesOnLanes = true;
    agv.chargeLimit = 70;
    floor.submit(Job.through(0, sketch.at(3, 0), sketch.at(5, 0)));
    floor.submit(Job.through(0, sketch.at(6, 0), sketch.at(7, 0)));
    floor.runUntil(() -> agv.position.x > 4);
    agv.charging = true;
    double since = floor.time;
    floor.finish();

    assertEquals(22, floor.time - since, 3);
  }

  @Test
  void aRobotOnAChargerThatEndsEarlyGoesBackToWork() {
    start(false, 70, 100, "2.1.0");
    agv.charging = true;
    agv.chargeLimit = 80;
    floor.submit(Job.through(0, sketch.at(9, 0), sketch.at(2, 0)));
    floor.finish();

    assertEquals(2, agv.served.size());
  }

  @Test
  void aChargerThatEndsAtNinetyPercentIsEnoughForAJobThatNeedsLess() {
    startChargingFully(90);
    floor.finish();

    assertEquals(List.of("pick 9,0", "drop 2,0"), agv.served);
    assertEquals(List.of(), floor.blocks);
  }

  @Test
  void aChargerThatGivesTooLittleIsNamedAndTheRobotStays() {
    startChargingFully(30);
    floor.runFor(200);

    assertEquals("0,0", agv.lastNode);
    assertTrue(
        floor.state(0).reason().contains("its charge stays at 30% on the charger"),
        floor.blocks + " " + floor.reason("r0"));
    agv.chargeLimit = 100;
    floor.finish();
  }

  private void startChargingFully(double limit) {
    start(true, 8, 100, "2.1.0");
    agv.chargeLimit = limit;
    floor.site.choose(ServiceKind.CHARGING, "full");
    floor.submit(Job.through(0, sketch.at(9, 0), sketch.at(2, 0)));
  }

  private void start(boolean planned, double percent, double range, String version) {
    sketch.builder().facilities().charger(sketch.at(0, 0));
    Fleet fleet =
        new Fleet(
            1,
            1,
            planned
                ? Map.of(
                    "tug", new RobotType(1, 1).withTurnSpeed(2).withBattery(new Battery(100, 100)))
                : Map.of());
    floor =
        new FakeFloor(
            sketch.build(
                fleet, List.of(new Agent("r0", sketch.at(1, 0)).withType(planned ? "tug" : ""))),
            1,
            Map.of(),
            own -> {
              own.charge = percent;
              own.range = range;
              own.version = version;
            });
    agv = floor.agvs.get(0);
  }
}
