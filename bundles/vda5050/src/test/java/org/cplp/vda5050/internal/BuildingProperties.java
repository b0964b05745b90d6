package org.cplp.vda5050.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.driver.RobotControl;

/**
 * The floor fails a run on a collision, a robot off the lanes, or one that drives into a closed
 * door.
 */
class BuildingProperties {
  @Property(tries = 25, seed = "171")
  void aMixedFleetDoesEachStopOnceThroughRestartsStopsAndLostMessages(@ForAll long seed) {
    Random random = new Random(seed);
    TwoFloors building = new TwoFloors(3, seed, false);
    FakeFloor floor = building.floor;
    floor.unreliability = random.nextBoolean() ? 0 : 0.1;
    List<String> expected = submitJobs(building, random);
    for (int round = 0; round < 6; round++) {
      floor.runFor(30 * random.nextDouble());
      FakeAgv agv = floor.agvs.get(random.nextInt(3));
      if (random.nextBoolean()) {
        floor.restart();
      } else {
        floor.control.command(agv.name, RobotControl.Command.STOP);
        floor.runFor(15 * random.nextDouble());
        floor.control.command(agv.name, RobotControl.Command.RESUME);
      }
    }
    assertServed(expected, floor);
  }

  @Property(tries = 40, seed = "231")
  void noRobotIsHarmedByRebootsLostPositionsOrDevicesThatWithdraw(@ForAll long seed) {
    Random random = new Random(seed);
    TwoFloors building = new TwoFloors(3, seed, random.nextBoolean());
    FakeFloor floor = building.floor;
    floor.settings = floor.settings.withReleaseAhead(random.nextBoolean() ? 2 : 8);
    floor.restart();
    floor.keepsToLanes = true;
    for (FakeAgv agv : floor.agvs) {
      agv.loads = 0;
      agv.stopsOnNodesOnly = random.nextBoolean();
    }
    List<String> expected = submitJobs(building, random);
    for (int round = 0; round < 12; round++) {
      floor.runFor(5 + 15 * random.nextDouble());
      FakeAgv agv = floor.agvs.get(random.nextInt(3));
      switch (random.nextInt(5)) {
        case 0 -> floor.devices.close("gate");
        case 1 -> callLiftAway(floor, random);
        case 2 -> rebootUnheard(floor, agv, random);
        case 3 -> losePosition(floor, agv, random);
        default -> {
          floor.serviceUp = false;
          floor.runFor(12 * random.nextDouble());
          rebootUnlessAtAStop(agv);
          floor.restart();
        }
      }
    }
    assertServed(expected, floor);
  }

  /** A lift does not leave with a robot in its door or its cabin. */
  private static void callLiftAway(FakeFloor floor, Random random) {
    if (floor.agvs.stream().allMatch(agv -> agv.position.x <= 16)) {
      floor.devices.callAway("hoist", random.nextBoolean() ? "G" : "U");
    }
  }

  private static void rebootUnheard(FakeFloor floor, FakeAgv agv, Random random) {
    floor.announce(agv, "CONNECTIONBROKEN");
    floor.runFor(12 * random.nextDouble());
    rebootUnlessAtAStop(agv);
    floor.announce(agv, "ONLINE");
    losePosition(floor, agv, random);
  }

  /** A robot that forgets a pick or drop which no one has heard of needs an operator's eyes. */
  private static void rebootUnlessAtAStop(FakeAgv agv) {
    if (agv.served.isEmpty() || !agv.served.get(agv.served.size() - 1).endsWith(agv.lastNode)) {
      agv.reboot();
    }
  }

  private static void losePosition(FakeFloor floor, FakeAgv agv, Random random) {
    agv.localized = false;
    agv.report();
    floor.runFor(40 * random.nextDouble());
    agv.localized = true;
    agv.report();
  }

  private static List<String> submitJobs(TwoFloors building, Random random) {
    List<String> expected = new ArrayList<>();
    for (int job = 0; job < 6; job++) {
      String from = (random.nextBoolean() ? "G" : "U") + random.nextInt(5) + ",0";
      String to = (random.nextBoolean() ? "G" : "U") + random.nextInt(5) + ",1";
      building.floor.submit(building.job(from, to));
      expected.addAll(List.of("pick " + from, "drop " + to));
    }
    return expected;
  }

  private static void assertServed(List<String> expected, FakeFloor floor) {
    floor.runFor(40);
    floor.agvs.forEach(agv -> floor.control.command(agv.name, RobotControl.Command.RESUME));
    floor.finish();

    assertEquals(
        expected.stream().sorted().toList(),
        floor.agvs.stream().flatMap(agv -> agv.served.stream()).sorted().toList());
    floor.close();
  }
}
