package org.cplp.server.internal.live;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.cplp.api.site.Outlook;
import org.junit.jupiter.api.Test;

/** What the heat map counts. */
class SiteWatchTest {
  @Test
  void turningChargingAndServingAreNoWaits() {
    assertEquals(
        List.of(Outlook.State.WAITING),
        Arrays.stream(Outlook.State.values()).filter(state -> counts(state, 1, 9, "")).toList());
  }

  @Test
  void aStoppedFleetAndABlockedJobAreNoCongestion() {
    assertTrue(counts(Outlook.State.WAITING, -1, 9, ""));
    assertFalse(counts(Outlook.State.WAITING, -1, 9, "for the fleet to be resumed"));
    assertFalse(counts(Outlook.State.WAITING, -1, Double.POSITIVE_INFINITY, ""));
  }

  private static boolean counts(Outlook.State state, int next, double finish, String standstill) {
    Outlook.Activity robot =
        new Outlook.Activity(state, 0, 0, "", -1, next, OptionalDouble.empty());
    return SiteWatch.isInTraffic(
        robot,
        new Outlook(
            0, List.of(robot), Map.of(0, new Outlook.Forecast(0, List.of(), finish)), standstill));
  }
}
