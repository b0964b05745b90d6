package org.cplp.released;

import org.cplp.api.model.Task;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TaskPriority;
import org.osgi.service.component.annotations.Component;

@Component
@Named("released")
public final class Priority implements TaskPriority {
  @Override
  public double headStart(Task task, Network network) {
    Calls.note("priority");
    return -task.stops().size();
  }
}
