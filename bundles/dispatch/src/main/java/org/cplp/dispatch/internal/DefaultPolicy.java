package org.cplp.dispatch.internal;

import java.util.List;
import org.cplp.api.dispatch.DispatchPolicy;
import org.cplp.api.dispatch.Round;
import org.cplp.api.internal.Providers;
import org.cplp.api.planning.Named;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * Gives an agent a task when it comes free, and plans it to the end of that task or not at all. So
 * no robot dithers, or is left holding half a job.
 */
@Component(property = Providers.BUILT_IN + "=true")
@Named("default")
@ServiceRanking(-10)
public final class DefaultPolicy implements DispatchPolicy {
  @Override
  public void dispatch(Round round) {
    DefaultPhases phases = round.memory(DefaultPhases.class, () -> new DefaultPhases(round));
    phases.takeChanges();
    if (round.waitingCount() > 0) {
      phases.serveOverdueTask();
      List<Assignment> assignments = phases.assignTasks();
      // The first pair is always planned, and retries come next, so that neither starves the other.
      phases.planFirst(assignments);
      phases.retryFailedTasks();
      phases.planOthers(assignments);
    }
    phases.moveOffBends();
    round.callAgainAt(phases.nextPlanningTime());
  }
}
