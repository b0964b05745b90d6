package org.cplp.planner.clearing.internal;

import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;

/**
 * The first rung: take the route, and have each agent it would hit get away in time, pushing others
 * in turn. Everyone moves at once, so this gives the quickest plans.
 */
final class Pusher {
  private static final int MAX_DETOURS = 4;
  private static final int MAX_DEPTH = 200;

  private final Workbench bench;
  private final Set<Integer> pushing = new HashSet<>();

  Pusher(Workbench bench) {
    this.bench = bench;
  }

  /** Appends a route for the query and what it takes to clear it, or nothing. */
  boolean push(RouteQuery query) {
    if (pushing.size() == MAX_DEPTH) {
      return false;
    }
    Draft draft = bench.draft();
    pushing.add(query.agent());
    Set<Integer> fixed = new HashSet<>(pushing);
    boolean done = false;
    for (int detour = 0; detour <= MAX_DETOURS && !done; detour++) {
      Optional<Route> route = bench.findPushing(query, fixed);
      if (route.isEmpty()) {
        break;
      }
      int mark = draft.mark();
      bench.append(route.get());
      OptionalInt stuck = clear(route.get());
      done = stuck.isEmpty();
      if (!done) {
        draft.rollback(mark);
        fixed.add(stuck.getAsInt());
      }
    }
    pushing.remove(query.agent());
    return done;
  }

  /** Returns the first agent that cannot get out of the route's way. */
  private OptionalInt clear(Route route) {
    for (int blocker : bench.draft().restingInWayOf(route)) {
      // One that an earlier push has already moved gets a route of no moves.
      if (!push(bench.leaving(blocker, Footprint.EMPTY))) {
        return OptionalInt.of(blocker);
      }
    }
    return OptionalInt.empty();
  }
}
