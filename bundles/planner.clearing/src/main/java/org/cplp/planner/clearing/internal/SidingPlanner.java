package org.cplp.planner.clearing.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.TimeField;

/**
 * The second method: stop by stop, empty the way first and drive afterwards. Where the agent itself
 * keeps the others from leaving, it first backs into a siding. No step depends on timing.
 */
final class SidingPlanner {
  private static final int MAX_DEPTH = 200;

  private final Attempt attempt;
  private final Draft draft;
  private final Set<Integer> stuck;

  /** Agents that could not be moved are added to {@code stuck}. */
  SidingPlanner(Attempt attempt, Set<Integer> stuck) {
    this.attempt = attempt;
    this.stuck = stuck;
    draft = attempt.draft();
  }

  /** Serves the stops, or leaves the draft in a state for the caller to roll back. */
  boolean serve(int agent, List<Stop> stops) {
    for (Stop stop : stops) {
      if (!clearAndDrive(agent, stop) && !viaSiding(agent, stop)) {
        return false;
      }
    }
    return true;
  }

  private boolean viaSiding(int agent, Stop stop) {
    int origin = draft.endVertex(agent);
    Network network = draft.network();
    TimeField around = draft.travelTimes().from(origin);
    for (int rank = 1; around.nearest(rank) >= 0 && attempt.budget().spend(1); rank++) {
      int siding = around.nearest(rank);
      if (network.roadmap().zone(siding) == network.roadmap().zone(origin)
          && (attempt.mayStrand() || !network.roadmap().isBend(siding))
          && isWorthTrying(siding)) {
        int mark = draft.mark();
        if (clearAndDrive(agent, new Stop(siding, 0)) && clearAndDrive(agent, stop)) {
          return true;
        }
        draft.rollback(mark);
      }
    }
    return false;
  }

  /** A siding lets others pass only near a junction or a dead end, not along a bare corridor. */
  private boolean isWorthTrying(int vertex) {
    Roadmap roadmap = draft.network().roadmap();
    TimeField around = draft.travelTimes().from(vertex);
    double reach = 4 * draft.network().fleet().radius();
    int neighbours = roadmap.endEdge(vertex) - roadmap.firstEdge(vertex);
    for (int rank = 0; around.nearest(rank) >= 0; rank++) {
      int near = around.nearest(rank);
      attempt.budget().spend(1);
      if (rank > neighbours && roadmap.distance(vertex, near) > reach) {
        return false;
      }
      if (roadmap.endEdge(near) - roadmap.firstEdge(near) != 2) {
        return true;
      }
    }
    return true;
  }

  private boolean clearAndDrive(int agent, Stop stop) {
    RouteQuery query =
        new RouteQuery(agent, List.of(stop))
            .restingWhere((vertex, arrival) -> vertex == stop.vertex());
    return shunt(query, stop.dwell(), VerticesInWay.EMPTY, Set.of());
  }

  /** Moves the query's agent once all in its way have left both that and {@code kept}. */
  private boolean shunt(RouteQuery query, double dwell, VerticesInWay kept, Set<Integer> waiting) {
    Set<Integer> held = new HashSet<>(waiting);
    held.add(query.agent());
    Set<Integer> fixed = new HashSet<>(held);
    while (held.size() < MAX_DEPTH) {
      Optional<Route> way = attempt.findPushing(query, fixed);
      if (way.isEmpty()) {
        return false;
      }
      int mark = draft.mark();
      OptionalInt immovable = empty(way.get(), kept.plus(draft.network(), way.get()), held);
      if (immovable.isEmpty()
          && attempt.drive(query.agent(), new Stop(way.get().endVertex(), dwell))) {
        return true;
      }
      draft.rollback(mark);
      if (immovable.isEmpty() || !fixed.add(immovable.getAsInt())) {
        return false;
      }
      stuck.add(immovable.getAsInt());
    }
    return false;
  }

  /** Returns the first agent on the way that cannot get out of it. */
  private OptionalInt empty(Route way, VerticesInWay inWay, Set<Integer> held) {
    attempt.budget().spend(1 + way.useCount() + inWay.size() / 4);
    for (int blocker : VerticesInWay.agentsOn(draft, way)) {
      // A held agent here only arrives after the way has passed.
      if (!held.contains(blocker)
          && inWay.covers(draft.endVertex(blocker))
          && !shunt(attempt.leaving(blocker, inWay), 0, inWay, held)) {
        return OptionalInt.of(blocker);
      }
    }
    return OptionalInt.empty();
  }
}
