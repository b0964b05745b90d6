package org.cplp.vda5050.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Job;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

/** What real vehicles do that the plan does not foresee. */
class VehicleTroubleTest {
  private final Sketch sketch = new Sketch().room(0, 0, 9, 2).agent(0, 0).agent(0, 2);
  private final FakeFloor floor = new FakeFloor(sketch);
  private final FakeAgv first = floor.agvs.get(0);
  private final FakeAgv second = floor.agvs.get(1);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void spaceThatWasSentStaysHeldUntilTheRobotShowsThatItWillNotDriveThere(boolean restarts) {
    first.lag = 10;
    first.reportInterval = 1;
    first.speed = 30;
    floor.submit(job(2, 9).pinnedTo(0));
    floor.runFor(1);
    command("STOP");
    floor.runFor(0.5);
    if (restarts) {
      floor.restart();
    }
    floor.submit(Job.through(0, sketch.at(2, 0)).pinnedTo(1));
    second.speed = 30;
    floor.runFor(7);
    assertEquals(3, floor.site.progress().itinerary(0).base().size());
    floor.runFor(60);
    assertTrue(first.cancellations > 0);
  }

  @Test
  void anOrderThatNeverArrivesGivesItsSpaceBackOnceALaterOneIsTaken() {
    floor.unreliability = 1;
    floor.submit(job(2, 9).pinnedTo(0));
    floor.runFor(1);
    command("STOP");
    floor.runFor(10);
    assertEquals(3, floor.site.progress().itinerary(0).base().size());
    floor.unreliability = 0;
    floor.runFor(40);
    assertEquals(List.of(), floor.site.progress().itinerary(0).base());
    assertEquals("0,0", first.lastNode);
  }

  @Test
  void aRobotOnAnotherMapThanTheOthersIsNeitherPlacedNorDriven() {
    FakeAgv upstairs = new FakeAgv("up", "5,0", new Coordinate(15, 0));
    upstairs.mapId = "floor2";
    floor.agvs.add(upstairs);
    floor.runFor(10);
    floor.submit(job(5, 6));
    floor.finish();
    assertEquals(List.of(), upstairs.orders);
    assertTrue(
        floor
            .reason("up")
            .matches(
                ".*\"floor2\", not \"hall\", the map of the other robots; --driver-option map-id=ID.*"),
        floor.reason("up"));
  }

  @Test
  void theMapThatTheFileNamesHoldsUnlessItIsOverridden() {
    sketch.builder().mapId("ground");
    assertTrue(
        assertThrows(AssertionError.class, () -> new FakeFloor(sketch))
            .getMessage()
            .contains("not \"ground\", the map of the site's file"));
    assertEquals("", new FakeFloor(sketch, 1, Map.of("map-id", "*")).reason("r0"));
  }

  @Test
  void aPickWhereTheRobotStandsIsNotBookedByTheSequenceIdOfTheOrderBefore() {
    floor.submit(job(1, 2).pinnedTo(0));
    floor.finish();
    first.showsIdFirst = true;
    first.failsActions = true;
    floor.submit(job(2, 4).pinnedTo(0));
    floor.runFor(30);
    first.failsActions = false;
    command("RESUME");
    floor.finish();
    assertEquals(List.of("pick 1,0", "drop 2,0", "pick 2,0", "drop 4,0"), first.served);
  }

  @Test
  void aPickFinishedByHandIsReadFromTheLoadsAndNothingIsSentInManualMode() {
    first.loads = 0;
    breakOffPick();
    first.loads = 1;
    floor.runFor(100);
    first.setMode("AUTOMATIC");
    floor.runFor(1);
    command("RESUME");
    floor.finish();
    assertEquals(List.of("drop 4,0"), first.served);
    assertEquals(List.of(), first.complaints);
  }

  @Test
  void aLoadedRobotAtItsPickAfterARestartWaitsForAnOperator() {
    first.loads = 0;
    breakOffPick();
    first.loads = 1;
    first.reboot();
    first.setMode("AUTOMATIC");
    floor.restart();
    floor.runFor(30);
    assertTrue(floor.reason("r0").startsWith("it has a load"), floor.reason("r0"));
    command("DONE");
    floor.finish();
    assertEquals(List.of("drop 4,0"), first.served);
  }

  @Test
  void anOperatorMarksAStopDoneOrCancelsItsJob() {
    assertThrows(InvalidInputException.class, () -> command("DONE"));
    breakOffPick();
    command("DONE");
    first.setMode("AUTOMATIC");
    floor.finish();
    int job = breakOffPick();
    assertTrue(floor.site.cancel(job).isPresent());
    first.setMode("AUTOMATIC");
    floor.runFor(1);
    command("RESUME");
    floor.submit(job(5, 6).pinnedTo(0));
    floor.finish();
    assertEquals(List.of("drop 4,0", "pick 5,0", "drop 6,0"), first.served);
  }

  @Test
  void aRobotMayDriveIntoAStationWhereThereIsRoom() {
    reachDuringPick(-0.9);
    floor.finish();
    assertEquals(0, first.cancellations);
    assertEquals(List.of("pick 2,0", "drop 4,0"), first.served);
  }

  @Test
  void aReachTowardAnotherLaneNeedsRoomThatIsReserved() {
    reachDuringPick(0.7);
    assertTrue(floor.reason("r0").endsWith("set --reach"), floor.reason("r0"));
    FakeFloor roomy = new FakeFloor(new Sketch().room(0, 0, 3, 1).agent(0, 0));
    roomy.settings = roomy.settings.withReach(0.7);
    roomy.restart();
    roomy.agvs.get(0).position = new Coordinate(0, 0.7);
    roomy.runFor(40);
    assertEquals("", roomy.reason("r0"));
  }

  @Test
  void aRobotThatSwervedGoesOnOnceItIsBackOnItsLine() {
    floor.submit(job(6, 9).pinnedTo(0));
    floor.runUntil(() -> first.position.x > 4.4);
    first.position = new Coordinate(4.5, -1.5);
    first.report();
    floor.runFor(5);
    assertTrue(floor.reason("r0").contains("is outside the space"), floor.reason("r0"));
    first.position = new Coordinate(4.5, 0);
    first.report();
    floor.finish();
  }

  @Test
  void aViolatedFieldIsShownAtOnceAndTheJobGoesToAnother() {
    first.obstructed = true;
    first.errors.add(
        Map.of("errorType", "scanner", "errorLevel", "WARNING", "errorDescription", "front"));
    int job = floor.submit(job(1, 9));
    first.report();
    floor.runFor(0.5);
    assertEquals(
        "something is in its protective field (fieldViolation); it reports \"scanner: front\"",
        floor.reason("r0"));
    floor.finish();
    assertEquals(OptionalInt.of(1), floor.state(job).agent());
  }

  @Test
  void aRejectionInAVendorsOwnWordsIsShownAndTriedEverMoreRarely() {
    first.rejects = true;
    first.rejectionType = "E4711";
    floor.submit(job(1, 9));
    floor.runFor(4.5);
    assertEquals("it rejected an order with \"E4711: no such load\"", floor.reason("r0"));
    floor.submit(job(3, 4).pinnedTo(0));
    floor.runFor(600);
    assertEquals(List.of("pick 1,0", "drop 9,0"), second.served);
    assertTrue(
        first.orders.stream().filter(order -> order.getAsJsonArray("nodes").size() > 1).count()
            <= 10,
        first.orders.size() + " orders");
  }

  @Test
  void anIdleRobotsListOfActionsStaysShort() {
    second.reportInterval = 1e9;
    floor.runFor(10);
    int before = first.instantActions;
    floor.runFor(4000);
    assertEquals(before, first.instantActions);
    assertTrue(
        second.instantActions > 100 && second.listedActions() <= 52,
        second.listedActions() + " listed");
    assertEquals("", floor.reason("r1"));
  }

  @Test
  void aRobotOnTheTopicsOfAnotherVersionGetsAWarning() {
    floor.injectAt("uagv/v1/acme/new/connection", "{}");
    floor.runFor(1);
    assertTrue(
        floor.warnings.get(0).contains("another version of VDA 5050"), floor.warnings.toString());
  }

  @Test
  void anOperatorsStopIsKnownByItsMarkAndNotByItsWords() {
    floor.site.progress().stop(0, "in other words");
    floor.runFor(0.2);
    floor.restart();
    floor.submit(job(1, 9));
    floor.finish();
    assertEquals(List.of(), first.orders);
  }

  @Test
  void aRetiredRobotComesBackWhenItIsResumed() {
    floor.submit(job(1, 2).pinnedTo(0));
    floor.finish();
    floor.site.retireAgent(0);
    floor.runFor(40);
    command("RESUME");
    floor.runFor(5);
    floor.submit(job(3, 4).pinnedTo(2));
    floor.finish();
    assertEquals(List.of("pick 1,0", "drop 2,0", "pick 3,0", "drop 4,0"), first.served);
  }

  private int breakOffPick() {
    int job = floor.submit(job(2, 4).pinnedTo(0));
    floor.runUntil(first::isServing);
    floor.runFor(0.3);
    first.setMode("MANUAL");
    floor.runFor(5);
    return job;
  }

  private void reachDuringPick(double y) {
    floor.submit(job(2, 4).pinnedTo(0));
    floor.runUntil(first::isServing);
    first.position = new Coordinate(6, y);
    first.report();
    floor.runFor(0.5);
  }

  private void command(String name) {
    floor.control.command("r0", RobotControl.Command.valueOf(name));
  }

  private Job job(int from, int to) {
    return Job.through(0, sketch.at(from, 0), sketch.at(to, 0));
  }

  @ParameterizedTest
  @CsvSource({"2.1.0, WAITING", "2.1.0, RUNNING", "3.0.0, WAITING"})
  void aStateRequestThatIsNeverFinishedKeepsNoRobotFromWork(String version, String status) {
    FakeFloor own =
        new FakeFloor(
            sketch.build(),
            1,
            Map.of(),
            agv -> {
              agv.version = version;
              agv.requestStatus = status;
            });
    own.submit(job(1, 2));
    own.finish();
    own.restart();
    own.submit(job(3, 4));
    own.finish();

    assertEquals(4, own.agvs.stream().mapToInt(agv -> agv.served.size()).sum());
  }
}
