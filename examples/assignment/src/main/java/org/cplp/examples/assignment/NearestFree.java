package org.cplp.examples.assignment;

import java.util.HashSet;
import java.util.Set;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Offer;
import org.cplp.api.planning.TaskAssignment;
import org.osgi.service.component.annotations.Component;

/**
 * Each task, highest priority first, takes the nearest agent that is free. It waits for no other.
 */
@Component
@Named("nearest-free")
public final class NearestFree implements TaskAssignment {
  @Override
  public int[] assign(Offer offer) {
    int[] agents = new int[offer.size()];
    Set<Integer> taken = new HashSet<>();
    for (int task = 0; task < offer.size(); task++) {
      Arrivals nearest = offer.freeArrivals(task);
      int agent = nearest.next(Double.POSITIVE_INFINITY);
      while (agent != NOBODY && !taken.add(agent)) {
        agent = nearest.next(Double.POSITIVE_INFINITY);
      }
      agents[task] = agent;
    }
    return agents;
  }
}
