package org.cplp.control.internal.robot;

/** What a robot is to the site. In every state but the first it is halted, and gets no steps. */
enum RobotState {
  WORKING,
  /** It has not reported since the service started. */
  UNHEARD,
  /** It has no space on the floor until it reports where it is. */
  FREED,
  /** An operator has stopped it. */
  STOPPED,
  /** A door or lift on its way has withdrawn, and it has yet to drop its steps. */
  STOPPING,
  /** It cannot be reached, and may be anywhere along its steps. */
  SILENT,
  /** It cannot say where it is. */
  LOST,
  FAULTY,
  /** It stands, and will go on with the steps that it has. */
  PAUSED,
  /** It is outside its own space, and cannot be placed where it stands. */
  MISPLACED,
  /**
   * It is sound, but cannot do its steps: a device is out of use, its way is taken, or a charger
   * gives too little.
   */
  HINDERED;

  /** Returns whether the robot is told to drop the steps that it has. */
  boolean dropsSteps() {
    return switch (this) {
      case WORKING, UNHEARD, FREED, SILENT, PAUSED -> false;
      case STOPPED, STOPPING, LOST, FAULTY, MISPLACED, HINDERED -> true;
    };
  }

  /** Returns for how long a halt in this state is expected to pass, and so blocks no job. */
  double passingSeconds() {
    return switch (this) {
      case WORKING, STOPPED -> 0;
      // A driver may take a while to believe a robot's first reports.
      case UNHEARD -> 15;
      case FREED, STOPPING, SILENT, LOST, FAULTY, PAUSED, MISPLACED, HINDERED -> 5;
    };
  }
}
