package org.cplp.api.motion;

import static org.cplp.api.motion.Corner.B;
import static org.cplp.api.motion.Corner.C;
import static org.cplp.api.motion.Corner.D;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.cplp.api.model.Stop;
import org.junit.jupiter.api.Test;

class PassThroughRuleTest {
  private final Corner site =
      new Corner(Corner.PLAIN.withTurnSpeed(Math.PI / 4), on -> on.passThrough(C));

  @Test
  void aRobotMayTurnAndServeAStopThereButNotWait() {
    MotionState state = site.drive(new MotionState(B, 0), C);
    assertEquals(12, site.model.latestDeparture(state, site.edge(state, D)), 1e-9);

    site.model.serve(state, new Stop(C, 5));
    assertFalse(site.model.mayWait(state));
    assertEquals("", site.refusal(state, D, 17));
    assertEquals("after a wait on a pass-through vertex", site.refusal(state, D, 17.01));
  }

  @Test
  void noPlanEndsThere() {
    assertFalse(site.model.mayRestAt(C));
    assertEquals(Optional.of("on a pass-through vertex"), site.model.restRefusal(C));
    assertTrue(site.model.mayRestAt(B));
    assertEquals(Optional.empty(), site.model.restRefusal(B));
  }

  @Test
  void aRobotThatWasLeftThereMayWait() {
    assertEquals("", site.refusal(new MotionState(C, 0), D, 1000));
  }

  @Test
  void anEarlierRobotDominatesOnlyIfItCanAlsoComeAsLate() {
    MotionState early = site.drive(new MotionState(B, 0), C);
    MotionState late = site.drive(new MotionState(B, 5), C);

    assertFalse(site.model.dominates(early, late));
    assertTrue(site.model.dominates(early.mayArriveUntil(15), late));
    assertEquals("", site.refusal(early, D, 17));
  }
}
