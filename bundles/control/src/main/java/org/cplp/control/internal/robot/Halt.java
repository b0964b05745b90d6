package org.cplp.control.internal.robot;

import org.cplp.api.execution.Itinerary;

/**
 * Why a robot gets no steps.
 *
 * @param reason in words for an operator
 */
record Halt(RobotState state, String reason) {
  static final Halt UNHEARD =
      new Halt(RobotState.UNHEARD, "it has not reported since the service started");
  static final Halt FREED =
      new Halt(RobotState.FREED, "an operator has freed its space, and it has not reported since");
  static final Halt STOPPED = new Halt(RobotState.STOPPED, "an operator has stopped it");
  static final Halt FLEET_PAUSED = new Halt(RobotState.PAUSED, "an operator has stopped the fleet");

  /** Returns how a robot begins that the site knows from before a restart. */
  static Halt afterRestart(Itinerary stored) {
    if (stored.stopped()) {
      return new Halt(RobotState.STOPPED, stored.halt());
    }
    return stored.onFloor() ? UNHEARD : new Halt(RobotState.FREED, stored.halt());
  }
}
