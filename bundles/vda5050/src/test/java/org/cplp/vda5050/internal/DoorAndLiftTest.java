package org.cplp.vda5050.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cplp.api.model.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Real robots on two floors. {@link FakeDevices} fails a test in which one drives into a closed
 * door or an absent lift.
 */
class DoorAndLiftTest {
  private TwoFloors building;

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

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRobotIsStoppedWhenItsLiftLeaves(boolean losesItsOrder) {
    FakeAgv agv = startForTheLift();
    agv.stopsOnNodesOnly = true;
    floor.runUntil(
        () ->
            agv.position.x > 12.5
                && agv.orders.toString().contains("\"Gcabin\",\"sequenceId\":4,\"released\":true"));
    floor.devices.callAway("hoist", "U");

    if (losesItsOrder) {
      floor.runFor(0.8);
      agv.reboot();
    }
    floor.finish();

    assertEquals(List.of("pick G3,1", "drop U0,0"), agv.served);
    assertTrue(
        floor
            .warnings
            .toString()
            .contains(
                "robot \"r0\" was stopped on its way, because lift \"hoist\" is not ready for it"),
        floor.warnings.toString());
  }

  @Test
  void aRobotIsStoppedWhenItsDoorClosesAndGoesOnWhenItOpens() {
    start(1, 1);
    floor.submit(job("G0,0", "G4,0"));
    FakeAgv agv = floor.agvs.get(0);
    floor.runUntil(() -> agv.position.x > 7);
    floor.devices.close("gate");
    floor.finish();

    assertEquals(
        List.of("G1,0", "G2,0", "G3,0", "G4,0"),
        agv.passed.stream().filter(node -> node.matches("G[1-4].*")).distinct().toList());
    assertEquals(1, Collections.frequency(agv.instantTypes, "startPause"));
  }

  @Test
  void aDoorStaysOpenForARobotThatStandsOnAVertexInIt() {
    building = new TwoFloors(1, 1, true);
    floor = building.floor;
    floor.submit(job("G0,0", "Gdoor"));
    floor.finish();
    floor.restart();
    floor.runFor(20);
    assertEquals(Set.of("gate"), floor.devices.openFrom.keySet());

    floor.submit(job("G3,0", "G4,0"));
    floor.finish();
    floor.runFor(3);
    assertEquals(Map.of(), floor.devices.openFrom);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRobotThatLosesItsPositionInTheLiftIsToldWhereItIs(boolean restarts) {
    FakeAgv agv = startForTheLift();
    floor.runUntil(() -> agv.lastNode.equals("Gcabin"));
    floor.runFor(1);
    agv.localized = false;
    agv.report();
    if (restarts) {
      floor.restart();
    }
    floor.finish();

    assertEquals(List.of("pick G3,1", "drop U0,0"), agv.served);
  }

  @Test
  void aRobotThatLosesItsPositionOnItsWayOutIsNotToldThatItIsInside() {
    FakeAgv agv = startForTheLift();
    floor.runUntil(() -> agv.mapId.equals("U") && agv.position.x < 19);
    agv.localized = false;
    agv.report();
    floor.runFor(60);

    assertEquals(1, Collections.frequency(agv.instantTypes, "initPosition"));
    assertTrue(floor.reason("r0").contains("its position is not initialized"), floor.reason("r0"));
  }

  private FakeAgv startForTheLift() {
    start(1, 1);
    floor.submit(job("G3,1", "U0,0"));
    return floor.agvs.get(0);
  }

  private Job job(String from, String to) {
    return building.job(from, to);
  }

  private void start(int robots, long seed) {
    building = new TwoFloors(robots, seed, false);
    floor = building.floor;
  }
}
