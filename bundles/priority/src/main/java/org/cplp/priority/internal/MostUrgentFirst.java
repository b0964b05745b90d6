package org.cplp.priority.internal;

import org.cplp.api.internal.Providers;
import org.cplp.api.model.Task;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TaskPriority;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** Honours both priority and deadline. Among tasks that have neither, the oldest goes first. */
@Component(property = Providers.BUILT_IN + "=true")
@Named("urgent")
@ServiceRanking(-10)
public final class MostUrgentFirst implements TaskPriority {
  /** A task with no deadline, or a later one, counts as due this many seconds after its release. */
  private static final double USUAL_SLACK = 600;

  @Override
  public double headStart(Task task, Network network) {
    double slack = Math.min(USUAL_SLACK, task.deadline() - task.release());
    return HeadStartLimit.bound(
        HighestWeightFirst.SECONDS_PER_UNIT * task.priority() + (USUAL_SLACK - slack));
  }
}
