package org.cplp.priority.internal;

import org.cplp.api.model.Task;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TaskPriority;
import org.cplp.api.site.ServiceKind;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** The earliest deadline goes first. A task with none counts as due an hour after its release. */
@Component(property = ServiceKind.BUILT_IN + "=true")
@Named("deadline")
@ServiceRanking(-20)
public final class EarliestDeadlineFirst implements TaskPriority {
  @Override
  public double headStart(Task task, Network network) {
    return Ageing.bound(task.release() - task.deadline());
  }
}
