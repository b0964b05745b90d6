package org.cplp.orchestrator.internal.plans;

import java.util.Map;
import java.util.OptionalDouble;
import org.cplp.api.site.RobotCondition;

/**
 * What a robot's vertex does not tell.
 *
 * @param heading NaN if its next edge needs no turn
 * @param chargeTime when it has this charge
 * @param liftExits by lift, how it last left that one
 */
public record Condition(
    double heading, double charge, double chargeTime, Map<Integer, LiftExit> liftExits) {
  /** The robot drove out of a lift by this edge. */
  public record LiftExit(int edge, double departure, double end) {}

  static final Condition PLAIN = new Condition(Double.NaN, 1, 0, Map.of());

  public RobotCondition published() {
    return new RobotCondition(
        Double.isNaN(heading) ? OptionalDouble.empty() : OptionalDouble.of(heading),
        charge,
        chargeTime);
  }

  Condition with(RobotCondition reported) {
    return new Condition(
        reported.heading().orElse(Double.NaN), reported.charge(), reported.time(), liftExits);
  }

  Condition withCharge(double changed, double time) {
    return new Condition(heading, changed, time, liftExits);
  }
}
