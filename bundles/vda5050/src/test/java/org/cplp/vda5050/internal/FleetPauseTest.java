package org.cplp.vda5050.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Job;
import org.cplp.fixtures.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

/** The whole fleet is paused by an operator, or because the site was restored from a backup. */
class FleetPauseTest {
  private final TwoFloors building = new TwoFloors(3, 1, false);
  private final FakeFloor floor = building.floor;
  private final FakeAgv first = floor.agvs.get(0);

  @Test
  void aRestoredFleetDoesNothingUntilItIsResumed() {
    floor.submit(building.job("G2,0", "G0,0").pinnedTo(0));
    floor.runUntil(() -> first.position.x > 1);
    Runnable restore = floor.backUp();
    floor.runUntil(() -> first.served.size() == 1 && first.position.x < 7);
    restore.run();
    floor.runFor(0.3);
    List<Coordinate> places = places();
    floor.runFor(120);

    assertEquals(places, places());
    assertEquals(List.of("pick G2,0"), first.served);
    assertTrue(floor.site.cancel(0).isPresent());
    resume();
    floor.submit(building.job("G3,1", "G4,1").pinnedTo(0));
    floor.finish();
    assertEquals(List.of("pick G2,0", "pick G3,1", "drop G4,1"), first.served);
  }

  @Test
  void aRestoredSiteEndsItsOldLiftSessionButNotWithARobotInTheDoor() {
    Runnable restore = floor.backUp();
    floor.submit(building.job("G4,1", "U0,1").pinnedTo(0));
    floor.runUntil(() -> first.position.x > 17);
    restore.run();
    floor.runFor(30);
    assertEquals("cplp-test/r0", floor.devices.cabins.get("hoist").session());

    first.position = new Coordinate(16, 4);
    first.report();
    floor.runFor(10);
    assertEquals("", floor.devices.cabins.get("hoist").session());
  }

  @Test
  void aPauseNeedsNoStoringAndReachesARobotThatIsHeardLater() {
    floor.submit(building.job("G4,0", "G0,0").pinnedTo(0));
    floor.runUntil(() -> first.position.x > 1);
    FakeAgv late = new FakeAgv("late", "U4,0", new Coordinate(16, 0));
    late.mapId = "U";
    floor.storing = false;

    assertEquals(Set.of(), floor.control.pauseAll());
    assertTrue(floor.agvs.stream().allMatch(agv -> agv.paused));
    floor.agvs.add(late);
    floor.runFor(5);
    assertTrue(late.paused);

    floor.storing = true;
    resume();
    floor.finish();
    assertEquals(0, first.cancellations);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void resumingTheFleetEndsNoOtherPauseAndRepeatsNoFailedPick(boolean restarts) {
    FakeAgv second = floor.agvs.get(1);
    second.paused = true;
    second.report();
    first.failsActions = true;
    floor.submit(building.job("G1,0", "G0,0").pinnedTo(0));
    floor.runFor(20);
    first.failsActions = false;
    Set<String> outOfWork = floor.control.pauseAll();
    floor.runFor(5);
    if (restarts) {
      floor.restart();
      floor.control.beginPaused(outOfWork);
      floor.runFor(5);
    }
    resume();
    floor.runFor(60);

    assertEquals(Set.of("r0", "r1"), outOfWork);
    assertEquals(List.of(), first.served);
    assertTrue(second.paused);
    assertFalse(floor.agvs.get(2).paused);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 10})
  void aRobotThatJoinedAfterTheBackupDoesNotGoOnWithItsOldOrder(double resumedAfter) {
    Sketch lane = new Sketch().lane(0, 0, 9, 0).agent(0, 0);
    FakeFloor own = new FakeFloor(lane.build(), 1, Map.of(), agv -> {});
    FakeAgv agv = own.agvs.get(0);
    Runnable restore = own.backUp();
    own.submit(Job.through(0, lane.at(9, 0)));
    own.runUntil(() -> agv.position.x > 4);
    restore.run();
    own.runFor(resumedAfter);
    own.control.resumeAll();
    own.runFor(30);

    assertEquals(6, agv.position.x, 0.5, "it is stopped once the robots have had 2 s to answer");
    assertFalse(agv.hasOrder() || agv.paused);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aResumeRightAfterAStartSendsNoRobotTowardALiftThatHasLeft(boolean alone) {
    floor.submit(building.job("G3,1", "U0,0").pinnedTo(0));
    floor.runUntil(() -> first.position.x > 15.5 && first.position.y > 3);
    floor.control.pauseAll();
    floor.runFor(1);
    floor.devices.callAway("hoist", "U");
    floor.restart();
    if (alone) {
      floor.control.command("r0", RobotControl.Command.PAUSE);
      floor.runFor(0.3);
      floor.control.command("r0", RobotControl.Command.RESUME);
    } else {
      floor.control.beginPaused(Set.of());
      floor.runFor(0.3);
      resume();
    }
    floor.finish();

    assertEquals(List.of("pick G3,1", "drop U0,0"), first.served);
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 14, 18})
  void aRobotThatARestoreFindsOnALaneGoesOnFromThere(double x) {
    Runnable restore = floor.backUp();
    int job = floor.submit(building.job("G4,0", "U0,1").pinnedTo(0));
    floor.runUntil(() -> first.position.x > x);
    restore.run();
    floor.runFor(10);
    floor.site.cancel(job);
    floor.keepsToLanes = true;
    resume();
    floor.submit(building.job("G1,0", "G1,1").pinnedTo(0));
    floor.finish();

    assertEquals("drop G1,1", first.served.get(first.served.size() - 1));
  }

  @Test
  void aRestoreTakesBackTheStepsOfARobotThatHasFinishedItsOrder() {
    floor.submit(building.job("G2,0", "G2,1").pinnedTo(0));
    floor.runUntil(() -> first.position.x > 1);
    Runnable restore = floor.backUp();
    floor.serviceUp = false;
    floor.runUntil(() -> !first.hasOrder());
    restore.run();
    floor.runFor(20);

    assertTrue(floor.site.progress().itinerary(0).base().stream().noneMatch(Step::isMove));
    assertFalse(first.hasOrder());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRobotThatIsResumedBeforeItIsHeardAgainGoesOn(boolean alone) {
    floor.submit(building.job("G4,0", "G0,0").pinnedTo(0));
    floor.runUntil(() -> first.position.x > 1);
    floor.control.command("r0", RobotControl.Command.PAUSE);
    floor.runUntil(() -> first.paused);
    floor.restart();
    if (alone) {
      floor.control.command("r0", RobotControl.Command.PAUSE);
      floor.control.command("r0", RobotControl.Command.RESUME);
    } else {
      floor.control.beginPaused(Set.of());
      resume();
    }
    floor.finish();
    assertEquals(List.of("pick G4,0", "drop G0,0"), first.served);
  }

  private void resume() {
    floor.control.resumeAll();
    floor.site.setStopped(false);
  }

  private List<Coordinate> places() {
    return floor.agvs.stream().map(agv -> agv.position).toList();
  }
}
