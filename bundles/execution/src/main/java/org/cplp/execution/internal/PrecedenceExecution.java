package org.cplp.execution.internal;

import java.util.List;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.internal.Execution;
import org.cplp.api.internal.ReleaseOrder;
import org.cplp.api.planning.Network;
import org.osgi.service.component.annotations.Component;

/** Execution by precedence: a move goes once the moves planned before it in its space are done. */
@Component
public final class PrecedenceExecution implements Execution {
  @Override
  public ReleaseOrder order(Network network, List<Itinerary> itineraries, double releaseAhead) {
    return new PrecedenceOrder(network, itineraries, releaseAhead);
  }

  @Override
  public List<Itinerary> retime(Network network, List<Itinerary> itineraries, double[] starts) {
    return new Retiming(network, starts).apply(itineraries);
  }
}
