package org.cplp.planner.ccbs.internal;

import static java.lang.Double.NEGATIVE_INFINITY;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Request;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.Traffic;

/**
 * One run of the high-level search. Committed moves are obstacles; rests are not, and an agent
 * whose rest is hit is given a route away with no new constraint. That is done once for each agent
 * and set of constraints, so that it cannot go on for ever. Any other collision splits the node.
 */
final class ConstraintTree {
  private static final int STEPS_PER_NODE = 10;

  private final RouteSearch search;
  private final Request request;
  private final Traffic traffic;
  private final Network network;
  private final List<TreeNode> nodes = new ArrayList<>();
  private final MinHeap open = new MinHeap();

  ConstraintTree(RouteSearch search, Request request, Traffic traffic) {
    this.search = search;
    this.request = request;
    this.traffic = traffic;
    network = traffic.network();
  }

  /** Returns routes that collide with nothing, if the budget allows. */
  Optional<List<Route>> solve() {
    replan(new TreeNode(List.of(), Map.of(), Set.of()), request.agent());
    while (!open.isEmpty() && request.budget().spend(STEPS_PER_NODE)) {
      TreeNode node = nodes.get(open.poll());
      Optional<Collision> collision = Collision.earliest(network, node.routes(), request.budget());
      if (collision.isPresent()) {
        resolve(node, collision.get());
        continue;
      }
      OptionalInt idle = untouchedAgentInWay(node);
      if (idle.isEmpty()) {
        return Optional.of(node.routes());
      }
      replan(node, idle.getAsInt());
    }
    return Optional.empty();
  }

  private void resolve(TreeNode node, Collision collision) {
    List<Collision> sides = List.of(collision, collision.swapped());
    for (Collision side : sides) {
      int agent = side.first().agent();
      if (side.isFirstResting()
          && agent != request.agent()
          && !node.movedAside().contains(agent)
          && queue(node.withMovedAside(agent), outOfTheWay(node, agent))) {
        return;
      }
    }
    for (Collision side : sides) {
      int agent = side.first().agent();
      replan(node.with(agent, side.banOnFirst(network.conflicts())), agent);
    }
  }

  private OptionalInt untouchedAgentInWay(TreeNode node) {
    for (Route route : node.routes()) {
      for (int agent : traffic.restingInWayOf(route)) {
        if (node.indexOf(agent) < 0) {
          return OptionalInt.of(agent);
        }
      }
    }
    return OptionalInt.empty();
  }

  /** Queues the node with a new route for the agent, if its constraints allow any. */
  private void replan(TreeNode node, int agent) {
    if (agent == request.agent()) {
      queue(node, toTask());
    } else if (!queue(node, outOfTheWay(node, agent))) {
      // Every place is in the way of the others' present routes, but those may yet change.
      queue(node, anywhere(agent));
    }
  }

  /** Queues the node with the query's route, and returns whether there is one. */
  private boolean queue(TreeNode node, RouteQuery query) {
    Optional<Route> route =
        search.find(
            traffic,
            query.through(other -> true, 0, 0).avoiding(node.bansOn(query.agent())),
            request.budget());
    if (route.isPresent()) {
      TreeNode child = node.with(route.get());
      open.add(child.cost(), nodes.size());
      nodes.add(child);
    }
    return route.isPresent();
  }

  private RouteQuery toTask() {
    int lastStop = request.stops().get(request.stops().size() - 1).vertex();
    return new RouteQuery(request.agent(), request.stops())
        .keepingReserve()
        .restingWhere(RouteQuery.RestRule.inZoneOf(network.roadmap(), lastStop));
  }

  private RouteQuery anywhere(int agent) {
    return new RouteQuery(agent, List.of())
        .keepingReserve()
        .restingWhere(RouteQuery.RestRule.inZoneOf(network.roadmap(), traffic.endVertex(agent)));
  }

  /**
   * The paper's rule: the earliest departure to a place that no other route disturbs afterwards.
   */
  private RouteQuery outOfTheWay(TreeNode node, int agent) {
    Map<Integer, Double> lastDisturbed = lastDisturbed(node, agent);
    RouteQuery.RestRule allowed = anywhere(agent).restRule();
    return new RouteQuery(agent, List.of())
        .keepingReserve()
        .leavingFirst()
        .restingWhere(
            allowed.and(
                (vertex, arrival) ->
                    arrival >= lastDisturbed.getOrDefault(vertex, NEGATIVE_INFINITY)));
  }

  /** Returns, by vertex, when the node's other routes last make it unsafe. */
  private Map<Integer, Double> lastDisturbed(TreeNode node, int agent) {
    Conflicts conflicts = network.conflicts();
    int vertexCount = network.roadmap().vertexCount();
    Map<Integer, Double> times = new HashMap<>();
    for (Route route : node.routes()) {
      for (int use = 0; route.agent() != agent && use < route.useCount(); use++) {
        int place = route.place(use);
        request.budget().spend(1);
        for (int i = 0;
            i < conflicts.count(place) && conflicts.other(place, i) < vertexCount;
            i++) {
          times.merge(
              conflicts.other(place, i), route.until(use) + conflicts.until(place, i), Math::max);
        }
      }
    }
    return times;
  }
}
