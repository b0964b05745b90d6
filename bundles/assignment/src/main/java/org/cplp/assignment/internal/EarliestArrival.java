package org.cplp.assignment.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.cplp.api.internal.Providers;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Offer;
import org.cplp.api.planning.TaskAssignment;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** The paper's rule: tasks by priority, each to the remaining agent that can arrive first. */
@Component(property = Providers.BUILT_IN + "=true")
@Named("earliest")
@ServiceRanking(-20)
public final class EarliestArrival implements TaskAssignment {
  @Override
  public int[] assign(Offer offer) {
    int[] agents = new int[offer.size()];
    Arrays.fill(agents, NOBODY);
    Set<Integer> taken = new HashSet<>();
    for (int task = 0;
        task < agents.length && taken.size() < offer.traffic().agentCount();
        task++) {
      Arrivals arrivals = offer.arrivals(task);
      int agent = arrivals.next(POSITIVE_INFINITY);
      while (agent >= 0 && !taken.add(agent)) {
        agent = arrivals.next(POSITIVE_INFINITY);
      }
      agents[task] = agent;
    }
    return agents;
  }
}
