package org.cplp.examples.priority;

import org.cplp.api.model.Task;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TaskPriority;
import org.osgi.service.component.annotations.Component;

/** Short jobs go first: each metre from pickup to delivery puts a task back by two seconds. */
@Component
@Named("shortest")
public final class ShortestFirst implements TaskPriority {
  @Override
  public double headStart(Task task, Network network) {
    int pickup = task.stops().get(0).vertex();
    int delivery = task.stops().get(task.stops().size() - 1).vertex();
    return -2 * network.roadmap().distance(pickup, delivery);
  }
}
