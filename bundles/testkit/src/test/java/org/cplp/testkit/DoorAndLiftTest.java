package org.cplp.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Door;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.model.VertexPair;
import org.junit.jupiter.api.Test;

/**
 * Real robots on two floors. {@link FakeDevices} fails a test in which one drives into a closed
 * door or an absent lift.
 */
class DoorAndLiftTest {
  private final Roadmap.Builder builder = Roadmap.builder();
  private final Map<String, Integer> at = new HashMap<>();

  private FakeFloor floor;

  @Test
  void aDoorIsOpenBeforeTheRobotComesAndClosesAfterIt() {
    start(1, 1);
    floor.submit(job("G0,0", "G4,0"));
    FakeAgv agv = floor.agvs.get(0);
    floor.runUntil(() -> agv.position.x > 0);
    double since = floor.time;
    floor.runUntil(() -> agv.lastNode.equals("G4,0"));
    assertEquals(16, floor.time - since, 0.6, "it never had to stop");
    floor.finish();
    floor.runFor(3);
    assertEquals(Map.of(), floor.devices.openFrom);
  }

  @Test
  void aDoorThatNeverAnswersIsDrivenRound() {
    start(1, 1);
    floor.devices.broken.add("gate");
    floor.submit(job("G0,0", "G4,0"));
    floor.finish();
    assertTrue(floor.agvs.get(0).passed.contains("G3,1"));
    assertTrue(
        floor.warnings.toString().contains("door \"gate\" is out of use"),
        floor.warnings.toString());
  }

  @Test
  void aJobWaitsWithAReasonForALiftInFireMode() {
    start(1, 1);
    floor.devices.broken.add("hoist");
    floor.runFor(2);
    int job = floor.submit(job("G0,0", "U0,0"));
    floor.runFor(20);
    assertTrue(
        floor.state(job).reason().contains("lift \"hoist\" (it is in fire mode)"),
        floor.state(job).reason());
    floor.devices.broken.clear();
    floor.finish();
    assertEquals(List.of("pick G0,0", "drop U0,0"), floor.agvs.get(0).served);
    floor.runFor(3);
    assertEquals("", floor.devices.cabins.get("hoist").session());
  }

  @Test
  void aSiteNamesTheMapOfEachFloor() {
    start(1, 1);
    floor.agvs.get(0).mapId = "cellar";
    floor.agvs.get(0).report();
    floor.runFor(1);
    assertTrue(
        floor.reason("r0").contains("\"cellar\", which is none of the floors [G, U]"),
        floor.reason("r0"));
  }

  @Property(tries = 25, seed = "171")
  void aMixedFleetDoesEachStopOnceThroughRestartsStopsAndLostMessages(@ForAll long seed) {
    DoorAndLiftTest site = new DoorAndLiftTest();
    site.start(3, seed);
    FakeFloor own = site.floor;
    Random random = new Random(seed);
    own.unreliability = random.nextBoolean() ? 0 : 0.1;
    List<String> expected = new ArrayList<>();
    for (int job = 0; job < 6; job++) {
      String from = (random.nextBoolean() ? "G" : "U") + random.nextInt(5) + ",0";
      String to = (random.nextBoolean() ? "G" : "U") + random.nextInt(5) + ",1";
      own.submit(site.job(from, to));
      expected.addAll(List.of("pick " + from, "drop " + to));
    }
    for (int round = 0; round < 6; round++) {
      own.runFor(30 * random.nextDouble());
      FakeAgv agv = own.agvs.get(random.nextInt(3));
      if (random.nextBoolean()) {
        own.restart();
      } else {
        own.control.command(agv.name, RobotControl.Command.STOP);
        own.runFor(15 * random.nextDouble());
        own.control.command(agv.name, RobotControl.Command.RESUME);
      }
    }
    own.runFor(40);
    own.agvs.forEach(agv -> own.control.command(agv.name, RobotControl.Command.RESUME));
    own.finish();
    assertEquals(
        expected.stream().sorted().toList(),
        own.agvs.stream().flatMap(agv -> agv.served.stream()).sorted().toList());
    own.close();
  }

  private Job job(String from, String to) {
    return Job.through(0, at.get(from), at.get(to));
  }

  /** Each floor is a ladder of five rungs. The ground floor has a door on one side of it. */
  private void start(int robots, long seed) {
    for (String level : List.of("G", "U")) {
      for (int x = 0; x < 5; x++) {
        for (int y = 0; y < 2; y++) {
          int vertex = add(level, x + "," + y, x, y);
          Stream.of((x - 1) + "," + y, x + "," + (y - 1))
              .map(name -> at.get(level + name))
              .filter(Objects::nonNull)
              .forEach(other -> builder.lane(other, vertex));
        }
      }
      builder.lane(at.get(level + "4,1"), add(level, "cabin", 5, 1));
    }
    builder
        .facilities()
        .door(new Door("gate", List.of(new VertexPair(at.get("G2,0"), at.get("G3,0")))))
        .lift(new Lift("hoist", List.of(at.get("Gcabin"), at.get("Ucabin")), 6));
    List<Agent> agents =
        List.of(
            new Agent("r0", at.get("G0,0")).withType("tug"),
            new Agent("r1", at.get("U0,0")).withType("cart"),
            new Agent("r2", at.get("G0,1")).withType("cart"));
    Fleet fleet =
        new Fleet(
            1,
            1,
            new TreeMap<>(
                Map.of(
                    "tug", new RobotType(1, 1).withTurnSpeed(3), "cart", new RobotType(0.5, 1))));
    floor =
        new FakeFloor(
            new Instance(builder.build(), fleet, agents.subList(0, robots), List.of()),
            seed,
            Map.of("type.r0", "tug", "type.r1", "cart", "type.r2", "cart"),
            agv -> {
              agv.mapId = agv.lastNode.substring(0, 1);
              agv.version = agv.name.equals("r1") ? "3.0.0" : "2.1.0";
            });
    floor.runFor(6);
  }

  private int add(String level, String name, int x, int y) {
    int vertex = builder.vertex(level + name, 4 * x, 4 * y);
    builder.facilities().floor(vertex, level);
    at.put(level + name, vertex);
    return vertex;
  }
}
