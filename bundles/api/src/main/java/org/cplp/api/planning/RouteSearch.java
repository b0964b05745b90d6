package org.cplp.api.planning;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Service that plans for one agent among the traffic. Several threads may call it at once. */
@ProviderType
public interface RouteSearch {
  /** Returns the cheapest route that the query allows; empty if none is found on the budget. */
  Optional<Route> find(Traffic traffic, RouteQuery query, Budget budget);
}
