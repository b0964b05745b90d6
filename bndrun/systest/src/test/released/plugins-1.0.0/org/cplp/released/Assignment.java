package org.cplp.released;

import java.util.HashSet;
import java.util.Set;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Offer;
import org.cplp.api.planning.TaskAssignment;
import org.osgi.service.component.annotations.Component;

@Component
@Named("released")
public final class Assignment implements TaskAssignment {
  @Override
  public int[] assign(Offer offer) {
    Calls.note("assignment");
    int[] agents = new int[offer.size()];
    Set<Integer> taken = new HashSet<>();
    for (int task = 0; task < agents.length; task++) {
      int agent = offer.arrivals(task).next(Double.POSITIVE_INFINITY);
      agents[task] = taken.add(agent) ? agent : NOBODY;
    }
    return agents;
  }
}
