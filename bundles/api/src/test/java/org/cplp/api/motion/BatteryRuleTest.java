package org.cplp.api.motion;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.cplp.api.motion.Corner.A;
import static org.cplp.api.motion.Corner.B;
import static org.cplp.api.motion.Corner.C;
import static org.cplp.api.motion.Corner.D;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cplp.api.model.Battery;
import org.cplp.api.model.Stop;
import org.junit.jupiter.api.Test;

class BatteryRuleTest {
  /** A lane takes a fifth of the charge, which the charger gives in 20 s. */
  private final Corner site =
      new Corner(Corner.PLAIN.withBattery(new Battery(50, 100)), on -> on.charger(A));

  @Test
  void drivingDrainsItAndOnlyAChargerFillsIt() {
    MotionState state = site.drive(new MotionState(A, 0), B);
    site.model.stay(state, 1000);
    assertEquals(0.8, state.charge(), 1e-12);

    site.model.stay(site.drive(state, A), 1020);
    assertEquals(0.7, state.charge(), 1e-12);
    site.model.serve(state, new Stop(A, 500));
    assertEquals(1, state.charge());
  }

  @Test
  void aMoveWithNoWayBackToAChargerIsForbidden() {
    MotionState state = site.drive(new MotionState(A, 0), B, C);

    assertEquals(POSITIVE_INFINITY, site.earliest(state, D));
    assertEquals(
        "with too little charge to reach a charger afterwards", site.refusal(state, D, 99));
    assertEquals(20, site.earliest(state, B));
  }

  @Test
  void aRobotStaysOnTheChargerUntilItCouldComeBack() {
    MotionState state = new MotionState(A, 0).setCharge(0.1);

    assertEquals(30, site.earliest(state, B), 1e-9);
    assertFalse(site.refusal(state, B, 29.99).isEmpty());
    assertEquals(0, site.drive(state, B, A).charge(), 1e-12);
  }

  @Test
  void aCheckForgivesMoreRoundingThanASearch() {
    MotionState state = new MotionState(B, 0).setCharge(0.2 - 1e-9);

    assertFalse(site.model.reachesCharger(B, state.charge()));
    assertTrue(site.model.reachesCharger(B, 0.2 - 1e-12));
    assertEquals("", site.refusal(state, A, 0));
    assertFalse(site.refusal(state.setCharge(0.2 - 1e-7), A, 0).isEmpty());
  }

  @Test
  void noChargerGivesMoreThanAFullCharge() {
    assertEquals(50, site.model.secondsToCharge(new MotionState(A, 0).setCharge(0.5), 1), 1e-9);
    assertEquals(POSITIVE_INFINITY, site.model.secondsToCharge(new MotionState(A, 0), 1.01));
  }
}
