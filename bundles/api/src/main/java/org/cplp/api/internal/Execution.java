package org.cplp.api.internal;

import java.util.List;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.planning.Network;
import org.osgi.annotation.versioning.ProviderType;

/** Service that decides when the steps of a plan may be given to the robots. */
@ProviderType
public interface Execution {
  /**
   * Orders the itineraries, one for each agent.
   *
   * @param network one in which conflicting moves are disjoint in time
   * @param releaseAhead seconds of driving to release beyond the step that a robot is on
   */
  ReleaseOrder order(Network network, List<Itinerary> itineraries, double releaseAhead);

  /**
   * Returns the itineraries with the earliest times that keep the order in which robots pass.
   *
   * @param starts for each agent, when its first step begins
   */
  List<Itinerary> retime(Network network, List<Itinerary> itineraries, double[] starts);
}
