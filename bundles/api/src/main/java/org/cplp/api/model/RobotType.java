package org.cplp.api.model;

import java.util.Optional;

/**
 * What robots of one kind have in common.
 *
 * @param radius of the disc that covers a robot, in metres
 * @param speed in metres per second, on edges with no lower limit
 * @param turnSpeed in radians per second; infinite if turning takes no time
 */
public record RobotType(double radius, double speed, double turnSpeed, Optional<Battery> battery) {
  /** A robot drives through a change of direction of up to this many radians without stopping. */
  public static final double FREE_BEND = 0.35;

  public RobotType {
    Quantities.positive("radius", radius);
    Quantities.positive("speed", speed);
    if (turnSpeed != Double.POSITIVE_INFINITY) {
      Quantities.positive("turnSpeed", turnSpeed);
    }
    Quantities.present("the battery", battery);
  }

  /** Creates a type that turns in no time and needs no charging. */
  public RobotType(double radius, double speed) {
    this(radius, speed, Double.POSITIVE_INFINITY, Optional.empty());
  }

  public RobotType withTurnSpeed(double radiansPerSecond) {
    return new RobotType(radius, speed, radiansPerSecond, battery);
  }

  public RobotType withBattery(Battery cells) {
    return new RobotType(radius, speed, turnSpeed, Optional.of(cells));
  }

  public boolean takesTimeToTurn() {
    return turnSpeed < Double.POSITIVE_INFINITY;
  }

  /** Returns the seconds to turn on the spot between two headings. That is 0 if either is NaN. */
  public double turnSeconds(double heading, double direction) {
    double angle = Math.abs(direction - heading);
    angle = angle > 2 * Math.PI ? angle % (2 * Math.PI) : angle;
    angle = angle > Math.PI ? 2 * Math.PI - angle : angle;
    return angle > FREE_BEND + 1e-9 ? angle / turnSpeed : 0;
  }

  /** Returns the seconds that the longest turn takes. */
  public double halfTurnSeconds() {
    return Math.PI / turnSpeed;
  }
}
