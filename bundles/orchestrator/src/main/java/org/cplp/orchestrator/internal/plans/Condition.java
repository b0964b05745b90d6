package org.cplp.orchestrator.internal.plans;

import java.util.List;
import java.util.OptionalDouble;
import org.cplp.api.motion.MotionState;
import org.cplp.api.site.RobotCondition;
import org.jspecify.annotations.Nullable;

/**
 * What a robot's vertex does not tell: its {@link MotionState} at one point of a plan, frozen. Its
 * load and motion hold only in the open proposal; {@link ProposalStates} sets them for each.
 */
public final class Condition {
  static final Condition PLAIN = new Condition(new MotionState(0, 0));

  private final MotionState state;

  /** No one may change the state afterwards. */
  Condition(MotionState state) {
    this.state = state;
  }

  /** Is NaN if its next edge needs no turn. */
  public double heading() {
    return state.heading();
  }

  public double charge() {
    return state.charge();
  }

  /** Returns when it has that charge. */
  public double chargeTime() {
    return state.time();
  }

  List<MotionState.LiftExit> liftExits() {
    return state.liftExits();
  }

  /** Returns a state of the caller's own, with the robot put at this vertex and time. */
  MotionState at(int vertex, double time) {
    return state.copy().setPlace(vertex, time);
  }

  public RobotCondition published() {
    return new RobotCondition(
        Double.isNaN(heading()) ? OptionalDouble.empty() : OptionalDouble.of(heading()),
        charge(),
        chargeTime());
  }

  Condition with(RobotCondition reported) {
    return new Condition(
        at(state.vertex(), reported.time())
            .setHeading(reported.heading().orElse(Double.NaN))
            .setCharge(reported.charge()));
  }

  Condition withCharge(double changed, double time) {
    return new Condition(at(state.vertex(), time).setCharge(changed));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Condition condition && state.equals(condition.state);
  }

  @Override
  public int hashCode() {
    return state.hashCode();
  }
}
