package org.cplp.api.dispatch;

import org.cplp.api.planning.Network;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Service that prices edges by the traffic on them, so that lanes form. Register it with {@link
 * org.cplp.api.planning.Named}. In dense traffic each robot heads for its stop along the cheapest
 * route.
 *
 * <p>It is asked again every few seconds. Several sites may call at once.
 */
@ConsumerType
public interface Guidance {
  /**
   * Returns, for each edge, the seconds that it should count for. None may be below the edge's
   * duration.
   */
  double[] edgeCosts(Network network, Flows flows);
}
