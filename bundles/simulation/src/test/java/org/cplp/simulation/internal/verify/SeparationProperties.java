package org.cplp.simulation.internal.verify;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Waypoint;

/** The verifier's grid and closed form against the distance at each of many instants. */
class SeparationProperties {
  private static final double STEP = 0.01;

  @Property(tries = 1500, seed = "92")
  void aCollisionIsReportedExactlyIfTheRobotsOverlap(@ForAll long seed) {
    Random random = new Random(seed);
    Roadmap.Builder builder = Roadmap.builder();
    // A third robot shuttles far off. Short moves make the grid fine, so that legs cross several
    // cells. Long ones make it coarse, so that a crowd of bystanders has the cell quartered.
    boolean isCoarse = random.nextBoolean();
    int[] shuttle = {builder.vertex("x", 999, 0), builder.vertex("y", 999, isCoarse ? 9000 : 0.1)};
    builder.lane(shuttle[0], shuttle[1]);
    List<Agent> others = new ArrayList<>(List.of(new Agent("shuttle", shuttle[0])));
    for (int i = 0; isCoarse && i < 220; i++) {
      double angle = i * Math.PI / 110;
      others.add(
          new Agent("s" + i, builder.vertex("s" + i, 90 * Math.cos(angle), 90 * Math.sin(angle))));
    }
    double size = 3 + 25 * random.nextDouble();
    int[][] routes = new int[2][3];
    for (int[] route : routes) {
      for (int i = 0; i < route.length; i++) {
        route[i] =
            builder.vertex(
                random.nextLong() + "",
                size * (random.nextDouble() - 0.5),
                size * (random.nextDouble() - 0.5));
        builder.edge(route[Math.max(0, i - 1)], route[i], 0.5 + 2 * random.nextDouble());
      }
    }
    Roadmap roadmap = builder.build();
    Fleet fleet = new Fleet(0.1 + random.nextDouble(), 2);
    List<List<Waypoint>> paths =
        new ArrayList<>(
            Stream.of(routes).map(route -> drive(roadmap, fleet, route, random)).toList());
    double end =
        paths.stream().mapToDouble(path -> path.get(path.size() - 1).time()).max().orElseThrow();
    double closest =
        DoubleStream.iterate(1, time -> time < end + 1, time -> time + STEP)
            .map(
                time ->
                    Math.hypot(
                        at(paths.get(0), time, roadmap::x) - at(paths.get(1), time, roadmap::x),
                        at(paths.get(0), time, roadmap::y) - at(paths.get(1), time, roadmap::y)))
            .min()
            .orElseThrow();

    int[] trips = IntStream.range(0, isCoarse ? 2 : 100).map(trip -> shuttle[trip % 2]).toArray();
    paths.add(drive(roadmap, fleet, trips, random));
    others.stream().skip(1).forEach(other -> paths.add(List.of(new Waypoint(other.start(), 0))));
    Instance instance =
        new Instance(
            roadmap,
            fleet,
            Stream.concat(
                    Stream.of(new Agent("a", routes[0][0]), new Agent("b", routes[1][0], 1)),
                    others.stream())
                .toList(),
            List.of());
    String verdict =
        new GeometricVerifier()
            .violation(
                instance,
                new Plan(fleet, paths, List.of(), Map.of(1, new Plan.Span(1, POSITIVE_INFINITY))))
            .orElse("holds");
    if (closest < 2 * fleet.radius() - 1e-5) {
      assertTrue(verdict.contains("collide"), verdict);
    } else if (closest > 2 * fleet.radius() + STEP * fleet.speed()) {
      assertEquals("holds", verdict);
    }
  }

  private static List<Waypoint> drive(Roadmap roadmap, Fleet fleet, int[] route, Random random) {
    List<Waypoint> path = new ArrayList<>(List.of(new Waypoint(route[0], 0)));
    double time = 0;
    for (int i = 1; i < route.length; i++) {
      time += 5 * random.nextDouble();
      path.add(new Waypoint(route[i - 1], time));
      time += fleet.duration(roadmap, roadmap.edgeBetween(route[i - 1], route[i]));
      path.add(new Waypoint(route[i], time));
    }
    return path;
  }

  private static double at(List<Waypoint> path, double time, IntToDoubleFunction coordinate) {
    for (int i = 1; i < path.size(); i++) {
      Waypoint from = path.get(i - 1);
      Waypoint to = path.get(i);
      if (time < to.time()) {
        double share = (time - from.time()) / (to.time() - from.time());
        return (1 - share) * coordinate.applyAsDouble(from.vertex())
            + share * coordinate.applyAsDouble(to.vertex());
      }
    }
    return coordinate.applyAsDouble(path.get(path.size() - 1).vertex());
  }
}
