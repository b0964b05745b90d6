package org.cplp.orchestrator.internal.site;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Network;
import org.cplp.orchestrator.internal.state.SiteState;

/**
 * Finds what is in the way of a robot that has stops to serve and no plan for them. It follows the
 * quickest route, and so needs no word from the dispatch policy. The site's travel times are left
 * alone, since a look at the site must not change what is planned.
 */
final class HoldUpSearch {
  /** Vertices for all searches of one outlook, which is made under the site's lock. */
  private static final int STEPS = 100_000;

  /** A route takes a closed edge only if there is no other. */
  private static final double CLOSED_SECONDS = 1e7;

  /** What is in the way. */
  sealed interface HoldUp {}

  /** Another robot stands on the way to this stop. */
  record ByRobot(LongStands.Stand stand, Stop stop) implements HoldUp {}

  /** An operator has closed the edge, or a door or a lift on it has failed. */
  record ByLane(int edge) implements HoldUp {}

  private final SiteState state;
  private final Network network;
  private final Roadmap roadmap;
  private final LongStands stands;
  private final double now;
  private final Budget budget = new Budget(STEPS);

  HoldUpSearch(SiteState state, double now) {
    this.state = state;
    this.now = now;
    network = state.map().network();
    roadmap = network.roadmap();
    stands = new LongStands(state, now);
  }

  /** What lasts until someone acts comes before what passes by itself. */
  Optional<HoldUp> find(int agent, List<Stop> stops) {
    if (stands.isEmpty()
        && state.map().closedEdges().isEmpty()
        && state.map().stoppedRobots().isEmpty()) {
      return Optional.empty();
    }
    Optional<HoldUp> first = Optional.empty();
    int at = state.plans().of(agent).end().vertex();
    double time = now;
    for (Stop stop : stops) {
      int goal = state.plans().vertexFor(agent, stop.vertex());
      for (int edge : route(at, goal)) {
        if (roadmap.isClosed(edge)) {
          return Optional.of(closure(agent, edge, stop));
        }
        if (first.isEmpty()) {
          first = robotAt(agent, network.placeOf(edge), time, network.duration(edge), stop);
        }
        time += network.duration(edge);
      }
      if (first.isEmpty()) {
        first = robotAt(agent, goal, time, stop.dwell(), stop);
      }
      time += stop.dwell();
      at = goal;
    }
    return first;
  }

  private HoldUp closure(int agent, int edge, Stop stop) {
    // Only a robot that is halted is still there by then.
    double never = Double.MAX_VALUE;
    return robotAt(agent, network.placeOf(edge), never, 0, stop).orElse(new ByLane(edge));
  }

  private Optional<HoldUp> robotAt(int agent, int place, double time, double seconds, Stop stop) {
    return stands.inWay(agent, place, time, time + seconds).map(stand -> new ByRobot(stand, stop));
  }

  /** Returns the edges of the quickest route; none if there is none, or it is not found in time. */
  private Deque<Integer> route(int from, int to) {
    Roadmap allowed = state.map().layers().roadmap();
    // A lift's cabins need not lie above each other.
    double perMetre = roadmap.facilities().lifts().isEmpty() ? 1 / network.typeAt(from).speed() : 0;
    Map<Integer, Double> times = new HashMap<>(Map.of(from, 0.0));
    Map<Integer, Integer> reachedBy = new HashMap<>();
    Set<Integer> settled = new HashSet<>();
    Budget own = budget.part(STEPS / 2);
    MinHeap open = new MinHeap();
    open.add(0, from);
    while (!open.isEmpty() && !settled.contains(to) && !own.isSpent()) {
      int vertex = open.poll();
      if (settled.add(vertex)) {
        own.spend(1);
        for (int edge = roadmap.firstEdge(vertex); edge < roadmap.endEdge(vertex); edge++) {
          int next = roadmap.target(edge);
          double time =
              times.getOrDefault(vertex, 0.0)
                  + network.duration(edge)
                  + (roadmap.isClosed(edge) ? CLOSED_SECONDS : 0);
          if (!allowed.isClosed(edge) && time < times.getOrDefault(next, Double.MAX_VALUE)) {
            times.put(next, time);
            reachedBy.put(next, edge);
            open.add(time + perMetre * roadmap.distance(next, to), next);
          }
        }
      }
    }
    Deque<Integer> edges = new ArrayDeque<>();
    for (Integer edge = settled.contains(to) ? reachedBy.get(to) : null;
        edge != null;
        edge = reachedBy.get(roadmap.source(edge))) {
      edges.addFirst(edge);
    }
    return edges;
  }
}
