package org.cplp.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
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
      floor.control.pauseAllBeside(outOfWork);
      floor.runFor(5);
    }
    resume();
    floor.runFor(60);

    assertEquals(Set.of("r0", "r1"), outOfWork);
    assertEquals(List.of(), first.served);
    assertTrue(second.paused);
    assertFalse(floor.agvs.get(2).paused);
  }

  private void resume() {
    floor.control.resumeAll();
    floor.site.setStopped(false);
  }

  private List<Coordinate> places() {
    return floor.agvs.stream().map(agv -> agv.position).toList();
  }
}
