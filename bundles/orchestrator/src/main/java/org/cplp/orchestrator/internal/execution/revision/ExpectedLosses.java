package org.cplp.orchestrator.internal.execution.revision;

import org.cplp.orchestrator.internal.plans.PlanStep;
import org.cplp.orchestrator.internal.state.SiteState;

/** The time that a robot is expected to need for a move, beyond what its steps hold. */
public record ExpectedLosses(SiteState state) {

  /**
   * Returns the seconds for the step at this position in the agent's plan; 0 unless it is a move.
   */
  double before(int agent, int index) {
    PlanStep step = state.plans().of(agent).step(index);
    return step.isMove()
        ? state.plans().pace().lostSeconds(agent, step.edge(), step.step().duration())
            + turnBefore(step)
        : 0;
  }

  /** A real robot turns of its own accord, so no step holds that time. */
  public double turnBefore(PlanStep move) {
    return state.services().settings().hasSimulatedRobots()
        ? 0
        : state.plans().conditions().turnSeconds(move.before(), move.edge());
  }
}
