package org.cplp.control.internal.robot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cplp.control.internal.RecordingLink;
import org.cplp.control.internal.robot.RobotPause.Cause;
import org.junit.jupiter.api.Test;

class RobotPauseTest {
  private final RecordingLink link = new RecordingLink();
  private final RobotPause pause = new RobotPause("r", link);

  @Test
  void theRobotGoesOnWhenTheLastCauseEnds() {
    pause.begin(Cause.DEVICE);
    pause.begin(Cause.DEVICE);
    assertEquals(List.of("pause"), link.takeCalls());
    pause.begin(Cause.UNCHECKED);
    link.takeCalls();
    pause.end(Cause.DEVICE);
    assertEquals(List.of(), link.takeCalls());
    pause.end(Cause.UNCHECKED);
    pause.end(Cause.UNCHECKED);
    assertEquals(List.of("end pause"), link.takeCalls());
  }

  @Test
  void aResumedFleetWaitsForTheCheckAndEndsNoOtherPause() {
    pause.begin(Cause.FLEET);
    pause.begin(Cause.OUT_OF_WORK);
    link.takeCalls();
    pause.endWithFleet();
    assertTrue(pause.has(Cause.UNCHECKED));
    pause.end(Cause.UNCHECKED);
    assertEquals(List.of(), link.takeCalls());
  }

  @Test
  void anOperatorsResumeClearsFailuresButLeavesTheRobotPausedUntilItIsChecked() {
    pause.begin(Cause.OPERATOR);
    pause.endByOperator();
    assertEquals(List.of("pause", "resume", "pause"), link.takeCalls());
    pause.end(Cause.UNCHECKED);
    pause.endByOperator();
    assertEquals(List.of("end pause", "resume"), link.takeCalls());
  }
}
