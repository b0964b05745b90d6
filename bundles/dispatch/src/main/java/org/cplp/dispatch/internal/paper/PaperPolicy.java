package org.cplp.dispatch.internal.paper;

import java.util.List;
import org.cplp.api.dispatch.DispatchPolicy;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.Timing;
import org.cplp.api.internal.Providers;
import org.cplp.api.planning.Named;
import org.cplp.dispatch.internal.queue.Assignment;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** The planner call as published: the paper's Algorithm 1. */
@Component(property = Providers.BUILT_IN + "=true")
@Named("paper")
@ServiceRanking(-20)
public final class PaperPolicy implements DispatchPolicy {
  @Override
  public void dispatch(Round round) {
    PaperPhases phases = round.memory(PaperPhases.class, () -> new PaperPhases(round));
    phases.updateTaskSet();
    if (round.waitingCount() > 0) {
      if (!phases.hasPrioritizedPair()) {
        phases.planPrioritizedPair();
      }
      List<Assignment> assignments = phases.assignAgents();
      if (phases.hasFoundPrioritizedPair()) {
        phases.planShortPaths(assignments);
      } else {
        phases.planRandomShortPaths();
      }
    }
    round.callAgainAt(phases.nextPlanningTime());
  }

  /** The lookahead grows with the fleet, and no plan is ever withdrawn. */
  @Override
  public Timing timing(int agentCount) {
    return new Timing(
        Math.max(StrictMath.pow(agentCount, 1.25), 500) / 1000, Double.POSITIVE_INFINITY, false);
  }
}
