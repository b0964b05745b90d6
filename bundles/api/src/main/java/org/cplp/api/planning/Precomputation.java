package org.cplp.api.planning;

import org.cplp.api.model.Fleet;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Service that turns a roadmap into a {@link Network}, once for each site.
 *
 * <p>Every proposal is checked against the network's conflicts, so this is the one service whose
 * result must be right for the fleet to be safe. Several threads may call it at once.
 */
@ConsumerType
public interface Precomputation {
  /**
   * Prepares the roadmap. For a site that runs by precedence, moves that conflict must be disjoint
   * in time. If its robots follow one another, it is enough that every interval of a move includes
   * 0.
   *
   * @param margin metres to keep between the discs; usually 0
   * @throws InvalidInputException for a roadmap or margin beyond its limits
   */
  Network prepare(Roadmap roadmap, Fleet fleet, double margin);
}
