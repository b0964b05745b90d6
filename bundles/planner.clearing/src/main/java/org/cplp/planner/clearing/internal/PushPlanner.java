package org.cplp.planner.clearing.internal;

import java.util.HashSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;

/**
 * The first method: take the route, and have each agent it would hit get away in time, pushing
 * others in turn. Everyone moves at once, so this gives the quickest plans.
 */
final class PushPlanner {
  private static final int MAX_DETOURS = 4;
  private static final int MAX_DEPTH = 200;

  private final Attempt attempt;
  private final Set<Integer> pushing = new HashSet<>();

  PushPlanner(Attempt attempt) {
    this.attempt = attempt;
  }

  /** Appends a route for the query and what it takes to clear it, or nothing. */
  boolean push(RouteQuery query) {
    if (pushing.size() == MAX_DEPTH) {
      return false;
    }
    Draft draft = attempt.draft();
    pushing.add(query.agent());
    Set<Integer> fixed = new HashSet<>(pushing);
    boolean done = false;
    for (int detour = 0; detour <= MAX_DETOURS && !done; detour++) {
      Optional<Route> route = attempt.findPushing(query, fixed);
      if (route.isEmpty()) {
        break;
      }
      int mark = draft.mark();
      attempt.append(route.get());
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
    for (int blocker : attempt.draft().restingInWayOf(route)) {
      // One that an earlier push has already moved gets a route of no moves.
      if (!push(attempt.leaving(blocker, VerticesInWay.EMPTY))) {
        return OptionalInt.of(blocker);
      }
    }
    return OptionalInt.empty();
  }
}
