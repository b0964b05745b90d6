package org.cplp.control.internal.resource;

import static org.cplp.control.internal.resource.Corridor.DOOR;
import static org.cplp.control.internal.resource.Corridor.lift;
import static org.cplp.control.internal.resource.Corridor.way;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.cplp.api.execution.Itinerary;
import org.junit.jupiter.api.Test;

class ResourceGateTest {
  private final Corridor site = new Corridor();
  private final ResourceGate gate = new ResourceGate("r", site.keeper);
  private final Itinerary outward = way(3, 3, 2, 1, 0);

  @Test
  void releasedStepsWaitBeforeADoorUntilItIsHeldAndOpen() {
    site.ready.add(DOOR);
    Itinerary sent = gate.pass(outward);
    assertEquals(outward.base().subList(0, 1), sent.base());
    assertEquals(outward.base().subList(1, 3), sent.horizon());
    assertEquals(Optional.empty(), gate.awaited(outward));
    assertEquals(Optional.of(DOOR), gate.awaited(outward.after(1)));
    assertFalse(gate.canPassMore(outward));
    site.hold(0, DOOR);
    assertTrue(gate.canPassMore(outward));
    assertEquals(outward, gate.pass(outward));
  }

  @Test
  void aDoorCountsAsWithdrawnOnlyWhileTheRobotMayBeDrivingTowardIt() {
    gate.pass(outward);
    assertEquals(Optional.empty(), gate.withdrawn(outward));
    site.ready.add(DOOR);
    site.hold(0, DOOR);
    gate.pass(outward);
    site.ready.clear();
    gate.close();
    assertEquals(1, gate.pass(outward).released());
    assertEquals(Optional.of(DOOR), gate.withdrawn(outward));
    assertEquals(Optional.empty(), gate.withdrawn(outward.after(3)));
    gate.endWatch();
    assertEquals(Optional.empty(), gate.withdrawn(outward));
    assertEquals(3, gate.known());
  }

  @Test
  void afterARestartAllThatWasReleasedIsWatchedUpToARide() {
    Itinerary up = way(3, 3, 4, 5, 6);
    gate.assumeSent(3);
    assertEquals(Optional.of(lift("r", "G")), gate.withdrawn(up));
    site.ready.add(lift("r", "G"));
    site.hold(0, lift("r", "G"));
    assertEquals(Optional.empty(), gate.withdrawn(up));
  }
}
