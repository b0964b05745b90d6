package org.cplp.planner.sipp.internal;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.simulation.Generator;
import org.cplp.api.simulation.Workload;
import org.cplp.fixtures.Geometry;
import org.cplp.fixtures.PlainDraft;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.cplp.simulation.internal.generate.SeededGenerator;
import org.cplp.simulation.internal.verify.GeometricVerifier;
import org.locationtech.jts.geom.Coordinate;

/** SIPP against a search of every departure on a fine grid of times, with its own geometry. */
class SippProperties {
  private static final Generator GENERATOR = new SeededGenerator();
  private static final double TICK = 0.25;
  private static final int TICKS = 320;

  /** Sampling can miss a graze, so the exhaustive search keeps this much further away. */
  private static final double MARGIN = 0.06;

  @Property(tries = 150, seed = "21")
  void arrivesNoLaterThanExhaustiveSearchAndHitsNoOne(@ForAll long seed) {
    Random random = new Random(seed);
    Instance site =
        GENERATOR.populate(
            GENERATOR.randomRoadmap(24, seed),
            new Fleet(0.8, 1),
            new Workload(4, 0, 0, 0, 0),
            seed);
    int goal = random.nextInt(24);
    withDraft(
        site,
        (search, draft) -> {
          List<List<Waypoint>> paths = new ArrayList<>();
          for (int agent = 1; agent < 4; agent++) {
            Optional<Route> route =
                search.find(
                    draft,
                    new RouteQuery(
                        agent,
                        Job.through(0, random.ints(2, 0, 24).toArray()).withDwell(1).stops()),
                    new Budget(1_000_000));
            paths.add(
                route
                    .map(SippProperties::waypoints)
                    .orElse(List.of(new Waypoint(draft.endVertex(agent), 0))));
            route.ifPresent(draft::append);
          }
          Optional<Route> found =
              search.find(
                  draft,
                  new RouteQuery(0, List.of(new Stop(goal, 0)))
                      .restingWhere((vertex, arrival) -> vertex == goal),
                  new Budget(1_000_000));
          assertTrue(
              found.map(Route::endTime).orElse(POSITIVE_INFINITY)
                  <= earliestRest(site, paths, goal) + 1e-4);
          found.ifPresent(
              route -> {
                paths.add(0, waypoints(route));
                assertEquals(
                    Optional.empty(),
                    new GeometricVerifier()
                        .violation(site, new Plan(site.fleet(), paths, List.of(), Map.of())));
                assertEquals(goal, route.endVertex());
              });
        });
  }

  private static void withDraft(Instance site, BiConsumer<RouteSearch, Draft> check) {
    check.accept(new SippSearch(), new PlainDraft(site, new ExactPrecomputation()));
  }

  private static List<Waypoint> waypoints(Route route) {
    List<Waypoint> path = new ArrayList<>();
    for (int use = 0; use < route.useCount(); use += 2) {
      path.add(new Waypoint(route.place(use), route.from(use)));
      if (use + 1 < route.useCount()) {
        path.add(new Waypoint(route.place(use), route.until(use)));
      }
    }
    return path;
  }

  private static double earliestRest(Instance site, List<List<Waypoint>> others, int goal) {
    Roadmap roadmap = site.roadmap();
    boolean[][] reached = new boolean[TICKS + 200][roadmap.vertexCount()];
    reached[0][site.agents().get(0).start()] = true;
    double lastMove =
        others.stream().mapToDouble(path -> path.get(path.size() - 1).time()).max().orElseThrow();
    for (int tick = 0; tick < TICKS; tick++) {
      double time = tick * TICK;
      if (reached[tick][goal]
          && isClear(site, others, goal, goal, time, Math.max(time, lastMove) + 1)) {
        return time;
      }
      for (int vertex = 0; vertex < roadmap.vertexCount(); vertex++) {
        if (!reached[tick][vertex]) {
          continue;
        }
        reached[tick + 1][vertex] |= isClear(site, others, vertex, vertex, time, time + TICK);
        for (int edge = roadmap.firstEdge(vertex); edge < roadmap.endEdge(vertex); edge++) {
          int target = roadmap.target(edge);
          double arrival = time + roadmap.distance(vertex, target);
          int next = (int) (arrival / TICK) + 1;
          reached[next][target] =
              reached[next][target]
                  || (isClear(site, others, vertex, target, time, arrival)
                      && isClear(site, others, target, target, arrival, next * TICK));
        }
      }
    }
    return POSITIVE_INFINITY;
  }

  private static boolean isClear(
      Instance site, List<List<Waypoint>> others, int from, int to, double begin, double end) {
    int samples = 1 + (int) ((end - begin) / (MARGIN / 2));
    for (int i = 0; i <= samples; i++) {
      double share = (double) i / samples;
      Coordinate own = Geometry.between(site.roadmap(), from, to, share);
      for (List<Waypoint> path : others) {
        if (own.distance(Geometry.position(site.roadmap(), path, begin + share * (end - begin)))
            < 2 * site.fleet().radius() + MARGIN) {
          return false;
        }
      }
    }
    return true;
  }
}
