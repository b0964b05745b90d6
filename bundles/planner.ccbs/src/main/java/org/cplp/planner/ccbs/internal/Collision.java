package org.cplp.planner.ccbs.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.cplp.api.model.Lift;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;

/** A use of a place in one route that collides with a use in another. */
record Collision(Route first, int firstUse, Route second, int secondUse) {
  /** How far a ban begins before the use that it forbids; bans are open intervals. */
  private static final double LEAD = 2 * Conflicts.PADDING;

  /** The share of an unsafe interval by which a move is put off for a stay (arXiv 2508.16410). */
  private static final double POSTPONED_SHARE = 0.9;

  /** Returns the earliest collision between any two of the routes. */
  static Optional<Collision> earliest(Network network, List<Route> routes, Budget budget) {
    List<Collision> collisions = new ArrayList<>();
    for (int i = 0; i < routes.size(); i++) {
      for (int j = i + 1; j < routes.size(); j++) {
        budget.spend(1 + (routes.get(i).useCount() + routes.get(j).useCount()) / 4);
        between(network, routes.get(i), routes.get(j)).ifPresent(collisions::add);
      }
    }
    return collisions.stream().min(Comparator.comparingDouble(Collision::time));
  }

  /** Only uses that are near in time can collide, so one pass over both routes finds the first. */
  private static Optional<Collision> between(Network network, Route first, Route second) {
    double near = 2 * Conflicts.PADDING;
    for (Lift lift : network.roadmap().facilities().lifts()) {
      near = Math.max(near, 1 + lift.seconds(0, lift.cabins().size()));
    }
    int oldest = 0;
    for (int use = 0; use < first.useCount(); use++) {
      while (end(second, oldest) < first.from(use) - near) {
        oldest++;
      }
      for (int other = oldest;
          other < second.useCount() && second.from(other) <= end(first, use) + near;
          other++) {
        Collision collision = new Collision(first, use, second, other);
        if (collision.collides(network.conflicts())) {
          return Optional.of(collision);
        }
      }
    }
    return Optional.empty();
  }

  private static double end(Route route, int use) {
    return isMove(use) ? route.from(use + 1) : route.until(use);
  }

  Collision swapped() {
    return new Collision(second, secondUse, first, firstUse);
  }

  /** Returns whether the first route's part is its final rest. */
  boolean isFirstResting() {
    return firstUse == first.useCount() - 1;
  }

  /**
   * Returns the constraint on the first agent; the swapped collision gives that on the second.
   * Routes that break both constraints collide, so the two children of a node cover all its
   * solutions.
   */
  RouteQuery.Ban banOnFirst(Conflicts conflicts) {
    int place = first.place(firstUse);
    if (isMove(firstUse)) {
      double departure = first.from(firstUse);
      return new RouteQuery.Ban(
          place,
          departure - LEAD,
          isMove(secondUse)
              ? unsafeForFirst(conflicts).until()
              : departure + postponement(conflicts));
    }
    if (isMove(secondUse)) {
      RouteQuery.Ban unsafe = unsafeForFirst(conflicts);
      return new RouteQuery.Ban(
          place, unsafe.from() + swapped().postponement(conflicts) - LEAD, unsafe.until());
    }
    return new RouteQuery.Ban(place, time() - LEAD, time() + LEAD);
  }

  /** Returns the seconds by which the first route's move is put off for the second's stay. */
  private double postponement(Conflicts conflicts) {
    RouteQuery.Ban unsafe = swapped().unsafeForFirst(conflicts);
    return Math.min(
        POSTPONED_SHARE * (unsafe.until() - unsafe.from()),
        second.until(secondUse) - unsafe.from());
  }

  private static boolean isMove(int use) {
    return use % 2 == 1;
  }

  /** Returns when the second route's use makes the first's place unsafe. */
  private RouteQuery.Ban unsafeForFirst(Conflicts conflicts) {
    int place = first.place(firstUse);
    int cause = second.place(secondUse);
    int index = conflicts.indexOf(cause, place);
    return new RouteQuery.Ban(
        place,
        second.from(secondUse) + conflicts.from(cause, index),
        second.until(secondUse) + conflicts.until(cause, index));
  }

  private boolean collides(Conflicts conflicts) {
    if (conflicts.indexOf(second.place(secondUse), first.place(firstUse)) < 0) {
      return false;
    }
    RouteQuery.Ban unsafe = unsafeForFirst(conflicts);
    // Stricter than the orchestrator's check, so that what passes here passes there.
    double slack = Conflicts.TOLERANCE * 0.75;
    return first.until(firstUse) > unsafe.from() + slack
        && first.from(firstUse) < unsafe.until() - slack;
  }

  private double time() {
    return Math.max(first.from(firstUse), second.from(secondUse));
  }
}
