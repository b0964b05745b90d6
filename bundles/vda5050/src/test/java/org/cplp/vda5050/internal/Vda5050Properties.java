package org.cplp.vda5050.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.model.Job;
import org.cplp.fixtures.Sketch;

class Vda5050Properties {
  @Property(tries = 40, seed = "84")
  void everyJobIsDoneOnceWhateverIsLostRepeatedOrRestarted(@ForAll long seed) {
    Sketch sketch =
        new Sketch()
            .room(0, 0, 2, 2)
            .lane(2, 1, 5, 1)
            .room(5, 0, 7, 2)
            .agent(0, 0)
            .agent(0, 2)
            .agent(7, 0)
            .agent(7, 2);
    Random random = new Random(seed);
    FakeFloor floor = new FakeFloor(sketch, seed, Map.of());
    floor.unreliability = 0.3 * random.nextDouble();
    floor.agvs.forEach(agv -> agv.speed = 0.5 + 3 * random.nextDouble());
    floor.agvs.forEach(agv -> agv.reportInterval = random.nextBoolean() ? 0.3 : 30);
    List<String> expected = new ArrayList<>();
    for (int job = 0; job < 12; job++) {
      int[] at = {
        job % 2 * 5 + random.nextInt(3),
        random.nextInt(3),
        5 * random.nextInt(2) + random.nextInt(3),
        random.nextInt(3)
      };
      floor.submit(Job.through(0, sketch.at(at[0], at[1]), sketch.at(at[2], at[3])));
      expected.addAll(List.of("pick " + at[0] + "," + at[1], "drop " + at[2] + "," + at[3]));
    }
    for (int mishap = 0; mishap < 15; mishap++) {
      floor.runFor(15 * random.nextDouble());
      FakeAgv agv = floor.agvs.get(random.nextInt(floor.agvs.size()));
      switch (random.nextInt(5)) {
        case 0 -> floor.restart();
        case 1 -> floor.brokerUp = false;
        case 2 -> floor.announce(agv, "CONNECTIONBROKEN");
        case 3 -> floor.control.command(agv.name, RobotControl.Command.STOP);
        default -> floor.storing = false;
      }
      floor.runFor(10 * random.nextDouble());
      if (!floor.storing && random.nextBoolean()) {
        floor.restart();
      }
      floor.storing = true;
      floor.brokerUp = true;
      floor.announce(agv, "ONLINE");
      floor.control.command(agv.name, RobotControl.Command.RESUME);
    }
    // A restart forgets that an action failed because it was cancelled, so an operator is asked.
    floor.runFor(60);
    floor.agvs.stream()
        .filter(agv -> floor.reason(agv.name).endsWith("resume it to try again"))
        .forEach(agv -> floor.control.command(agv.name, RobotControl.Command.RESUME));
    floor.finish();
    assertEquals(
        expected.stream().sorted().toList(),
        floor.agvs.stream().flatMap(agv -> agv.served.stream()).sorted().toList());
    assertEquals(List.of(), floor.agvs.stream().flatMap(agv -> agv.complaints.stream()).toList());
    assertEquals(List.of(), floor.warnings);
  }

  /** The floor itself fails the test on any collision. */
  @Property(tries = 25, seed = "85")
  void noRobotCollidesWhenMessagesAreLateRepeatedOrReordered(@ForAll long seed) {
    Sketch sketch = new Sketch().room(0, 0, 3, 2).agent(0, 0).agent(0, 2).agent(3, 0).agent(3, 2);
    Random random = new Random(seed);
    FakeFloor floor = new FakeFloor(sketch, seed, Map.of());
    floor.unreliability = 0.1 * random.nextInt(2);
    floor.disorder = 0.15 * random.nextInt(3);
    floor.agvs.forEach(agv -> agv.lag = 6 * random.nextInt(3));
    for (int job = 0; job < 40; job++) {
      floor.submit(Job.through(0, random.nextInt(12), random.nextInt(12)));
    }
    for (int mishap = 0; mishap < 25; mishap++) {
      FakeAgv agv = floor.agvs.get(random.nextInt(floor.agvs.size()));
      Set<Integer> lane = Set.of(random.nextInt(34));
      floor.runFor(12 * random.nextDouble());
      switch (random.nextInt(5)) {
        case 0 -> floor.restart();
        case 1 -> floor.site.cancel(random.nextInt(40));
        case 2 -> floor.site.setClosed(lane, true);
        default -> agv.lag = 12 * random.nextDouble();
      }
      floor.control.command(agv.name, RobotControl.Command.STOP);
      floor.runFor(random.nextDouble());
      if (random.nextInt(5) == 0) {
        floor.restart();
      }
      floor.runFor(25 * random.nextDouble());
      floor.site.setClosed(lane, false);
      floor.control.command(agv.name, RobotControl.Command.RESUME);
    }
    floor.disorder = 0;
    floor.runFor(60);
    floor.agvs.forEach(agv -> floor.control.command(agv.name, RobotControl.Command.RESUME));
    floor.finish();
    assertEquals(List.of(), floor.warnings);
  }
}
