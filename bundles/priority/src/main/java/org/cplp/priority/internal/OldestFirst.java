package org.cplp.priority.internal;

import org.cplp.api.internal.Providers;
import org.cplp.api.model.Task;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TaskPriority;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** The paper's scheme: the task that has waited longest goes first. */
@Component(property = Providers.BUILT_IN + "=true")
@Named("oldest")
@ServiceRanking(-20)
public final class OldestFirst implements TaskPriority {
  @Override
  public double headStart(Task task, Network network) {
    return 0;
  }
}
