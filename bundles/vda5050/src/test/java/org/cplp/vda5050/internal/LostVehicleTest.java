package org.cplp.vda5050.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.TaskState;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

/** Robots that reboot or lose their position. The floor fails a test on any collision. */
class LostVehicleTest {
  /** Two lanes that cross at 3,2, and a way round for neither. */
  private final Sketch crossing =
      new Sketch().lane(0, 2, 6, 2).lane(3, 0, 3, 4).agent(0, 2).agent(3, 0);

  @ParameterizedTest
  @ValueSource(strings = {"not localized", "starting up", "on another map"})
  void aRobotThatRebootsWithNoPlaceKeepsAllItsReleasedSpace(String how) {
    FakeFloor floor = start(crossing, how.equals("starting up") ? "3.0.0" : "2.1.0");
    FakeAgv lost = floor.agvs.get(0);
    finishBaseUnheard(floor, "3,2");
    Coordinate truly = lost.position;
    lost.reboot();
    lost.lastNode = "";
    switch (how) {
      case "not localized" -> lost.localized = false;
      case "on another map" -> lost.mapId = "default";
      default -> {
        // While it starts up, what it reports need not be true.
        lost.mode = "STARTUP";
        lost.position = new Coordinate(0, 6);
      }
    }
    floor.announce(lost, "ONLINE");
    int across = floor.submit(Job.through(0, crossing.at(3, 4)).pinnedTo(1));
    floor.runFor(60);

    assertEquals(3, floor.site.progress().itinerary(0).released());
    assertEquals(TaskState.Status.BLOCKED, floor.state(across).status());
    assertTrue(
        floor.reason("r0").endsWith("until it is located, or an operator frees it"),
        floor.reason("r0"));

    lost.localized = true;
    lost.mapId = "hall";
    lost.position = truly;
    lost.setMode("AUTOMATIC");
    floor.finish();
  }

  @Test
  void anOperatorMayFreeTheSpaceOfARobotThatIsLost() {
    FakeFloor floor = start(crossing, "2.1.0");
    FakeAgv lost = floor.agvs.get(0);
    finishBaseUnheard(floor, "3,2");
    lost.reboot();
    lost.localized = false;
    lost.position = new Coordinate(50, 50);
    floor.announce(lost, "ONLINE");
    floor.runFor(5);
    floor.control.command("r0", RobotControl.Command.FREE);

    int across = floor.submit(Job.through(0, crossing.at(3, 4)).pinnedTo(1));
    floor.runUntil(() -> floor.isCompleted(across));
    assertEquals("3,4", floor.agvs.get(1).lastNode);
  }

  @Test
  void aRobotThatWasDrivenOntoALaneIsStillAvoidedOnceItIsLost() {
    FakeFloor floor = start(crossing, "2.1.0");
    FakeAgv pushed = floor.agvs.get(0);
    pushed.position = new Coordinate(8.5, 6);
    pushed.report();
    floor.runFor(1);
    pushed.localized = false;
    pushed.lastNode = "";
    pushed.report();
    int across = floor.submit(Job.through(0, crossing.at(3, 4)).pinnedTo(1));
    floor.runFor(60);

    assertEquals(TaskState.Status.BLOCKED, floor.state(across).status());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRobotThatRebootsRoundACornerGoesOnFromThere(boolean serviceIsDown) {
    Sketch corner = new Sketch().lane(0, 0, 2, 0, 2, 5).agent(0, 0);
    FakeFloor floor = start(corner, "2.1.0");
    floor.settings = floor.settings.withReleaseAhead(8);
    floor.restart();
    floor.keepsToLanes = true;
    FakeAgv agv = floor.agvs.get(0);
    floor.submit(Job.through(0, corner.at(2, 5), corner.at(2, 4)));
    floor.runUntil(agv::hasOrder);
    floor.serviceUp = !serviceIsDown;
    agv.online = false;
    floor.runUntil(() -> agv.lastNode.equals("2,2"));
    agv.reboot();
    agv.lastNode = "";
    agv.online = true;
    if (serviceIsDown) {
      floor.restart();
    }
    double since = floor.time;
    floor.finish();

    assertEquals(
        List.of("1,0", "2,0", "2,1", "2,2", "2,3", "2,4", "2,5"),
        agv.passed.stream().filter(node -> node.contains(",")).skip(1).distinct().toList());
    assertEquals(1, Collections.frequency(agv.passed, "2,1"));
    assertTrue(floor.time - since < 25, "it went on without waiting for a time-out");
  }

  @Test
  void twoRobotsThatHaveChangedPlacesAreBothPlacedAnew() {
    FakeFloor floor = start(crossing, "2.1.0");
    Coordinate first = floor.agvs.get(0).position;
    floor.agvs.get(0).position = floor.agvs.get(1).position;
    floor.agvs.get(1).position = first;
    floor.agvs.forEach(FakeAgv::report);
    floor.runFor(5);

    assertEquals(List.of("", ""), List.of(floor.reason("r0"), floor.reason("r1")));
    assertEquals(crossing.at(3, 0), floor.site.progress().itinerary(0).origin());
  }

  @Test
  void twoRobotsThatArePutOnOneLaneAreNotSentIntoEachOther() {
    Roadmap.Builder builder = Roadmap.builder();
    IntStream.of(0, 3, 6, 16).forEach(x -> builder.vertex("v" + x, x, 0));
    IntStream.range(0, 3).forEach(vertex -> builder.lane(vertex, vertex + 1));
    FakeFloor floor =
        new FakeFloor(
            new Instance(
                builder.build(),
                new Fleet(1, 1),
                List.of(new Agent("r0", 0), new Agent("r1", 1)),
                List.of()),
            1,
            Map.of(),
            agv -> {});
    floor.runFor(6);
    floor.agvs.get(0).position = new Coordinate(9, 0);
    floor.agvs.get(1).position = new Coordinate(13, 0);
    floor.agvs.forEach(FakeAgv::report);
    floor.runFor(1);
    floor.agvs.forEach(agv -> floor.control.command(agv.name, RobotControl.Command.RESUME));
    floor.runFor(30);

    assertEquals(List.of(9.0, 13.0), floor.agvs.stream().map(agv -> agv.position.x).toList());
    assertTrue(floor.reason("r0").startsWith("it cannot be placed"), floor.reason("r0"));
  }

  @Test
  void aRobotThatIsPutOnALaneGoesOnFromThereOnceItIsResumed() {
    FakeFloor floor = start(crossing, "2.1.0");
    floor.agvs.get(0).position = new Coordinate(13.5, 6);
    floor.agvs.get(0).report();
    int job = floor.submit(Job.through(0, crossing.at(6, 2)).pinnedTo(0));
    floor.runFor(30);
    assertEquals(TaskState.Status.BLOCKED, floor.state(job).status());

    floor.keepsToLanes = true;
    floor.control.command("r0", RobotControl.Command.RESUME);
    floor.finish();
  }

  @Test
  void aRobotIsStoppedIfAnotherIsPushedIntoItsReleasedWay() {
    FakeFloor floor = start(crossing, "2.1.0");
    FakeAgv pushed = floor.agvs.get(1);
    floor.submit(Job.through(0, crossing.at(6, 2)).pinnedTo(0));
    floor.runUntil(() -> floor.agvs.get(0).position.x > 4);
    Coordinate before = pushed.position;
    pushed.position = new Coordinate(7.5, 5.5);
    pushed.report();
    floor.runFor(30);
    assertEquals("robot \"r1\" stands in the way that was released to it", floor.reason("r0"));

    pushed.position = before;
    pushed.report();
    floor.finish();
  }

  private static FakeFloor start(Sketch sketch, String version) {
    FakeFloor floor = new FakeFloor(sketch.build(), 1, Map.of(), agv -> agv.version = version);
    floor.runFor(6);
    return floor;
  }

  /** The first robot loses its radio once the node is released to it, and drives there. */
  private void finishBaseUnheard(FakeFloor floor, String node) {
    FakeAgv agv = floor.agvs.get(0);
    floor.submit(Job.through(0, crossing.at(6, 2)).pinnedTo(0));
    floor.runUntil(() -> agv.lastNode.equals("1,2"));
    floor.runFor(0.5);
    floor.announce(agv, "CONNECTIONBROKEN");
    floor.runUntil(() -> agv.lastNode.equals(node));
  }
}
