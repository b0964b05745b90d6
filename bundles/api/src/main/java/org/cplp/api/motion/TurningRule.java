package org.cplp.api.motion;

import org.cplp.api.model.RobotType;

/** A robot turns on the spot to face along its next edge, unless the bend is slight. */
final class TurningRule implements MotionRule {
  private final RobotType type;

  /** By edge; NaN for one of no length, such as a ride in a lift. */
  private final double[] directions;

  TurningRule(RobotType type, double[] directions) {
    this.type = type;
    this.directions = directions;
  }

  double turnSeconds(double heading, int edge) {
    return type.turnSeconds(heading, directions[edge]);
  }

  double headingAfter(double heading, int edge) {
    return Double.isNaN(directions[edge]) ? heading : directions[edge];
  }

  @Override
  public String reason() {
    return "before it has turned";
  }

  @Override
  public double preparationSeconds(MotionState state, int edge) {
    return turnSeconds(state.heading(), edge);
  }

  @Override
  public void drive(MotionState state, int edge, double arrival) {
    state.setHeading(headingAfter(state.heading(), edge));
  }

  @Override
  public double headStart(MotionState first, MotionState second) {
    double from = first.heading();
    double to = second.heading();
    if (from == to || Double.isNaN(from)) {
      return 0;
    }
    // Small bends are free, so two of them may save a turn.
    return Double.isNaN(to)
        ? type.halfTurnSeconds()
        : type.turnSeconds(from, to) + 2 * RobotType.FREE_BEND / type.turnSpeed();
  }
}
