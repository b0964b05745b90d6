package org.cplp.priority.internal;

import org.cplp.api.internal.Providers;
import org.cplp.api.model.Task;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TaskPriority;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** The earliest deadline goes first. A task with none counts as due an hour after its release. */
@Component(property = Providers.BUILT_IN + "=true")
@Named("deadline")
@ServiceRanking(-20)
public final class EarliestDeadlineFirst implements TaskPriority {
  @Override
  public double headStart(Task task, Network network) {
    return HeadStartLimit.bound(task.release() - task.deadline());
  }
}
