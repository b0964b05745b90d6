package org.cplp.control.internal.robot;

import org.cplp.api.driver.RobotReport;

/** Keeps a resumed robot paused until the order that it holds is known to be safe. */
record PauseVetting(
    RobotPause pause, RobotStateMachine machine, RobotSpace space, DeviceWatch devices) {
  void review(RobotReport latest) {
    if (pause.has(RobotPause.Cause.UNCHECKED) && holdsNothingUnsafe(latest)) {
      pause.end(RobotPause.Cause.UNCHECKED);
    }
  }

  /**
   * Returns whether the robot's order may be cancelled. One that has not joined may be another
   * master's. One that we have paused on this floor is not.
   */
  boolean isOurs(RobotReport latest) {
    return space.hasJoined()
        || machine.isStoppedByOperator()
        || (latest.condition() != RobotReport.Condition.LOST
            && (pause.has(RobotPause.Cause.FLEET) || pause.has(RobotPause.Cause.UNCHECKED)));
  }

  /** Returns whether the robot would stay in its own space, if its pause were to end. */
  private boolean holdsNothingUnsafe(RobotReport latest) {
    if (latest.condition() == RobotReport.Condition.SILENT) {
      return false;
    }
    if (latest.idle() || !space.hasJoined()) {
      return latest.idle() || !isOurs(latest);
    }
    return !machine.state().dropsSteps() && devices.withdrawn(latest).isEmpty();
  }
}
