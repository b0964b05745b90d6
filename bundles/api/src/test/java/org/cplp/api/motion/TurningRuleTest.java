package org.cplp.api.motion;

import static org.cplp.api.motion.Corner.A;
import static org.cplp.api.motion.Corner.B;
import static org.cplp.api.motion.Corner.C;
import static org.cplp.api.motion.Corner.D;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.cplp.api.model.Stop;
import org.junit.jupiter.api.Test;

class TurningRuleTest {
  /** A quarter turn takes 2 s. */
  private final Corner site = new Corner(Corner.PLAIN.withTurnSpeed(Math.PI / 4), none -> {});

  @Test
  void aCornerTakesTimeAndAStraightLaneDoesNot() {
    MotionState state = site.drive(new MotionState(A, 0).setHeading(0), B, C);

    assertEquals(20, state.time());
    assertEquals(22, site.earliest(state, D), 1e-9);
    assertEquals(24, site.earliest(state, B), 1e-9);
    assertEquals(Math.PI / 2, site.drive(state, D).heading(), 1e-9);
  }

  @Test
  void aSlightBendIsFreeAndSoIsTheFirstMoveWithoutAHeading() {
    assertEquals(0, site.earliest(new MotionState(A, 0).setHeading(0.34), B));
    assertEquals(
        0.36 * 4 / Math.PI, site.earliest(new MotionState(A, 0).setHeading(0.36), B), 1e-9);
    assertEquals(0, site.earliest(new MotionState(B, 0), A));
  }

  @Test
  void aTurnIsNoPartOfADwell() {
    MotionState state = new MotionState(C, 0).setHeading(0);
    site.model.serve(state, new Stop(C, 5));

    assertEquals("before it has turned", site.refusal(state, D, 6.99));
    assertEquals("", site.refusal(state, D, 7));
  }

  @Test
  void anEarlierRobotDominatesOnlyIfItHasTimeToTurn() {
    MotionState north = new MotionState(C, 10).setHeading(Math.PI / 2);

    assertTrue(site.model.dominates(new MotionState(C, 7).setHeading(0), north));
    assertFalse(site.model.dominates(new MotionState(C, 8).setHeading(0), north));
    assertTrue(site.model.dominates(new MotionState(C, 10), north));
    assertFalse(site.model.dominates(north, new MotionState(C, 13)));
  }
}
