package org.cplp.control.internal.resource;

import static org.cplp.control.internal.resource.Corridor.DOOR;
import static org.cplp.control.internal.resource.Corridor.lift;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.cplp.api.driver.Resource;
import org.junit.jupiter.api.Test;

class ResourceKeeperTest {
  private final Corridor site = new Corridor();
  private final Resource ada = lift("ada", "G");
  private final Resource bob = lift("bob", "U");

  @Test
  void aLiftStaysWithItsRobotUntilAnotherHasAStrongerClaim() {
    site.hold(0, ada);
    site.hold(1, bob, ada);
    assertEquals(List.of(ada), site.requested);
    site.keeper.hold(new DeviceNeeds(List.of(bob), List.of(ada), List.of()), 2);
    assertEquals(List.of(ada, bob), site.requested);
    assertEquals(List.of(ada), site.released);
  }

  @Test
  void aLiftIsNotGivenUpBetweenTheFloorsOfOneRide() {
    site.hold(0, ada);
    site.hold(1, lift("ada", "U"));
    assertEquals(List.of(), site.released);
    site.hold(2);
    assertEquals(List.of(lift("ada", "U")), site.released);
  }

  @Test
  void aDoorThatDoesNotOpenClosesItsLanesForAMinute() {
    site.hold(0, DOOR);
    site.hold(29, DOOR);
    assertEquals(Map.of(), site.keeper.unusableEdges());
    site.hold(30, DOOR);
    site.hold(89);
    assertEquals(
        4, site.keeper.unusableEdges().get("door \"gate\" (it was not ready within 30 s)").size());
    assertEquals(1, site.warnings.size());
    site.hold(90);
    assertEquals(Map.of(), site.keeper.unusableEdges());
  }

  @Test
  void aDeviceWithAFaultIsNeitherReadyNorCalledAhead() {
    site.ready.add(ada);
    site.hold(0, ada);
    assertTrue(site.keeper.isReady(ada));
    site.faults.put("hoist", "it is in fire mode");
    site.hold(1, ada);
    assertFalse(site.keeper.isReady(ada));
    site.keeper.hold(new DeviceNeeds(List.of(), List.of(), List.of(bob)), 2);
    assertEquals(List.of(ada), site.requested);
  }
}
