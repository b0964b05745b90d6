package org.cplp.planner.ccbs.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.Route;
import org.cplp.api.planning.RouteQuery;
import org.cplp.api.planning.Traffic;
import org.cplp.precompute.internal.ExactPrecomputation;

/** The two constraints of a split must each forbid the collision, and together lose no solution. */
class BranchingProperties {
  @Property(tries = 3000, seed = "41")
  void usesThatBreakBothConstraintsCollide(@ForAll long seed) {
    Random random = new Random(seed);
    Roadmap.Builder builder = Roadmap.builder();
    for (int vertex = 0; vertex < 4; vertex++) {
      builder.vertex("v" + vertex, 9 * random.nextDouble(), 9 * random.nextDouble());
    }
    Roadmap roadmap = builder.lane(0, 1).lane(2, 3).build();
    Assume.that(roadmap.distance(0, 2) > 2.01);
    Network network = new ExactPrecomputation().prepare(roadmap, new Fleet(1, 1), 0);
    Optional<Collision> found =
        Collision.earliest(
            network,
            List.of(route(network, 0, random), route(network, 2, random)),
            new Budget(1000));
    Assume.that(found.isPresent());
    Collision collision = found.orElseThrow();
    RouteQuery.Ban one = collision.banOnFirst(network.conflicts());
    RouteQuery.Ban other = collision.swapped().banOnFirst(network.conflicts());
    assertForbids(one, collision);
    assertForbids(other, collision.swapped());
    int index = network.conflicts().indexOf(one.place(), other.place());
    assertTrue(
        other.from() - one.until() >= network.conflicts().from(one.place(), index) - 1e-5,
        one + " " + other);
    assertTrue(
        other.until() - one.from() <= network.conflicts().until(one.place(), index) + 1e-5,
        one + " " + other);
  }

  private static void assertForbids(RouteQuery.Ban ban, Collision collision) {
    assertEquals(collision.first().place(collision.firstUse()), ban.place());
    assertTrue(
        collision.first().from(collision.firstUse()) < ban.until()
            && collision.first().until(collision.firstUse()) > ban.from(),
        ban.toString());
  }

  private static Route route(Network network, int origin, Random random) {
    Map<String, Object> answers = Map.of("network", network, "endVertex", origin, "endTime", 0.0);
    Traffic traffic =
        (Traffic)
            Proxy.newProxyInstance(
                Traffic.class.getClassLoader(),
                new Class<?>[] {Traffic.class},
                (self, method, arguments) -> answers.get(method.getName()));
    int edge = network.roadmap().firstEdge(origin);
    double departure = 6 * random.nextDouble();
    return new Route(
        traffic,
        origin,
        new int[] {edge},
        new double[] {departure},
        departure + network.duration(edge));
  }
}
