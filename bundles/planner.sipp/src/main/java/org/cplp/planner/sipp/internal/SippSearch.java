package org.cplp.planner.sipp.internal;

import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.Traffic;
import org.osgi.service.component.annotations.Component;

/** Safe-interval path planning, as the search that the planners of whole tasks share. */
@Component
public final class SippSearch implements RouteSearch {
  private final Queue<SafeIntervalSearch.Buffers> spare = new ConcurrentLinkedQueue<>();

  @Override
  public Optional<Route> find(Traffic traffic, RouteQuery query, Budget budget) {
    SafeIntervalSearch.Buffers buffers =
        Objects.requireNonNullElseGet(spare.poll(), SafeIntervalSearch.Buffers::new);
    try {
      return new SafeIntervalSearch(traffic, query, buffers).run(budget);
    } finally {
      spare.add(buffers);
    }
  }
}
