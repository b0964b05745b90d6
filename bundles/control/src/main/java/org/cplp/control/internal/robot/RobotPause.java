package org.cplp.control.internal.robot;

import java.util.EnumSet;
import java.util.Set;
import org.cplp.api.driver.RobotLink;
import org.cplp.api.model.InvalidInputException;

/** The causes for which one robot is paused. It goes on when the last has ended. */
final class RobotPause {
  enum Cause {
    OPERATOR,
    FLEET,
    /** It was out of work when the fleet was paused, so only an operator sets it going. */
    OUT_OF_WORK,
    /** A door or lift on its way is no longer ready. */
    DEVICE,
    /** It has been resumed, but the site has yet to see that the order which it holds is safe. */
    UNCHECKED
  }

  private final String robot;
  private final RobotLink link;
  private final Set<Cause> causes = EnumSet.noneOf(Cause.class);

  RobotPause(String robot, RobotLink link) {
    this.robot = robot;
    this.link = link;
  }

  /** Throws if an operator asks, and the driver refuses. */
  void begin(Cause cause) {
    if (cause == Cause.OPERATOR) {
      link.setPaused(robot, true);
      causes.add(cause);
    } else if (causes.add(cause)) {
      repeat();
    }
  }

  void end(Cause cause) {
    if (causes.remove(cause) && causes.isEmpty()) {
      link.endPause(robot);
    }
  }

  void endWithFleet() {
    if (causes.remove(Cause.FLEET)) {
      causes.add(Cause.UNCHECKED);
    }
  }

  /** An operator's word also has the driver forget what the robot has failed at. */
  void endByOperator() {
    if (causes.removeAll(EnumSet.of(Cause.OPERATOR, Cause.OUT_OF_WORK))) {
      causes.add(Cause.UNCHECKED);
    }
    link.setPaused(robot, false);
    repeat();
  }

  /** Tells the driver again, if the robot is to be paused. */
  void repeat() {
    try {
      if (!causes.isEmpty()) {
        link.setPaused(robot, true);
      }
    } catch (InvalidInputException unheard) {
      // A driver may refuse a robot that it does not know. This is repeated at its first report.
    }
  }

  boolean has(Cause cause) {
    return causes.contains(cause);
  }
}
