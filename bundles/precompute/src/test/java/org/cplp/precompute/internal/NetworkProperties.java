package org.cplp.precompute.internal;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TravelTimes;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.LineSegment;

class NetworkProperties {
  @Property(tries = 60, seed = "2")
  void theTableIsSymmetricAndHoldsTheIntervalOfExactlyThePlacesWithinTwoRadii(@ForAll long seed) {
    Random random = new Random(seed);
    Roadmap roadmap = roadmap(random, 60);
    Network network =
        new ExactPrecomputation()
            .prepare(roadmap, new Fleet(0.2 + 2 * random.nextDouble(), 1.5), 0);
    Conflicts conflicts = network.conflicts();
    for (int place = 0; place < network.placeCount(); place++) {
      for (int other = 0; other < network.placeCount(); other++) {
        int index = conflicts.indexOf(place, other);
        assertEquals(
            segment(roadmap, place).distance(segment(roadmap, other))
                < 2 * network.fleet().radius(),
            index >= 0);
        if (index >= 0) {
          assertEquals(
              conflicts.from(place, index),
              -conflicts.until(other, conflicts.indexOf(other, place)),
              place == other ? 1e-5 : 0);
          UnsafeInterval direct = new UnsafeInterval();
          direct.compute(
              motion(network, place), motion(network, other), 2 * network.fleet().radius());
          double early = direct.from() - conflicts.from(place, index);
          double late = conflicts.until(place, index) - direct.until();
          assertTrue(Math.min(early, late) > 0.99 * Conflicts.PADDING, early + " and " + late);
          assertTrue(Math.max(early, late) < 1e-4, early + " and " + late);
        }
      }
    }
  }

  @Property(tries = 2000, seed = "4")
  void boundsAreRoundedOutwardByAtLeastThePaddingAndLittleMore(@ForAll long seed) {
    Random random = new Random(seed);
    double time = random.nextGaussian() * Math.pow(10, random.nextInt(-3, 5));
    double slack = Conflicts.PADDING + 2 * Math.ulp((float) time) + 1e-12;
    double above = IntervalPool.upperBound(time);
    double below = IntervalPool.lowerBound(time);
    assertTrue(above >= time + Conflicts.PADDING && above <= time + slack, above + " for " + time);
    assertTrue(below <= time - Conflicts.PADDING && below >= time - slack, below + " for " + time);
  }

  @Property(tries = 30, seed = "5")
  void sweptPlacesWithinTheMarginAreDisjointInTimeUnlessAMoveOnlyLeadsAway(@ForAll long seed) {
    Random random = new Random(seed);
    Roadmap roadmap = roadmap(random, 40);
    Fleet fleet = new Fleet(0.2 + random.nextDouble(), 1.5);
    double margin = 4 * random.nextDouble();
    Network network = new SweptPrecomputation().prepare(roadmap, fleet, margin);
    Conflicts conflicts = network.conflicts();
    int vertices = roadmap.vertexCount();
    for (int place = 0; place < network.placeCount(); place++) {
      List<Integer> expected = new ArrayList<>();
      for (int other = 0; other < network.placeCount(); other++) {
        LineSegment standing = segment(roadmap, Math.min(place, other));
        LineSegment moving = segment(roadmap, Math.max(place, other));
        double distance = standing.distance(moving);
        boolean leadsAway =
            Math.min(place, other) < vertices
                && distance >= 2 * fleet.radius()
                && distance >= moving.p0.distance(standing.p0) - 1e-12;
        if (distance < 2 * fleet.radius() + margin && !leadsAway) {
          expected.add(other);
        }
      }
      assertEquals(expected.size(), conflicts.count(place));
      for (int i = 0; i < expected.size(); i++) {
        int other = conflicts.other(place, i);
        assertEquals(expected.get(i), other);
        assertEquals(
            place < vertices ? 0 : network.duration(place - vertices),
            conflicts.until(place, i),
            1e-4);
        assertEquals(
            other < vertices ? 0 : -network.duration(other - vertices),
            conflicts.from(place, i),
            1e-4);
      }
    }
  }

  @Property(tries = 30, seed = "3")
  void lazyFieldsGiveShortestTimesInWhateverOrderTheyAreAsked(@ForAll long seed) {
    Random random = new Random(seed);
    Roadmap roadmap = roadmap(random, 2500);
    Network network = new ExactPrecomputation().prepare(roadmap, new Fleet(0.01, 1.5), 0);
    int target = random.nextInt(2500);
    double[] expected = new double[2500];
    Arrays.setAll(expected, vertex -> vertex == target ? 0 : POSITIVE_INFINITY);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int edge = 0; edge < roadmap.edgeCount(); edge++) {
        double through = network.duration(edge) + expected[roadmap.target(edge)];
        changed |= through < expected[roadmap.source(edge)];
        expected[roadmap.source(edge)] = Math.min(through, expected[roadmap.source(edge)]);
      }
    }
    TravelTimes times = network.newTravelTimes();
    for (int i = 0; i < 50; i++) {
      int vertex = i % 2 == 0 ? Math.max(0, times.to(target).nearest(i)) : random.nextInt(2500);
      assertTrue(times.to(target).lowerBound(vertex) <= expected[vertex] + 1e-9);
      assertEquals(expected[vertex], times.to(target).time(vertex), 1e-9);
      assertEquals(expected[vertex], times.from(vertex).time(target), 1e-9);
    }
  }

  @Test
  void placesThatOnlyTouchDoNotConflict() {
    Roadmap.Builder builder = Roadmap.builder();
    builder
        .lane(builder.vertex("a", 0, 0.1), builder.vertex("b", 5, 0.1))
        .lane(builder.vertex("c", 5, 0.3), builder.vertex("d", 0, 0.3));
    Network network = new ExactPrecomputation().prepare(builder.build(), new Fleet(0.1, 1), 0);
    assertTrue(network.conflicts().indexOf(network.placeOf(0), network.placeOf(2)) < 0);
  }

  @Test
  void aRadiusFarTooLargeForTheMapIsRefusedWithTheLimit() {
    ConflictBuilder builder =
        new ConflictBuilder(
            roadmap(new Random(1), 3000),
            new Fleet(1000, 1),
            0,
            ExactPrecomputation.Rule::new,
            100_000);
    assertTrue(
        assertThrows(InvalidInputException.class, builder::build)
            .getMessage()
            .contains("more than 100,000 conflict pairs"));
  }

  /** A winding chain with gaps, one-way and slow edges, and a few very long ones. */
  private static Roadmap roadmap(Random random, int size) {
    Roadmap.Builder builder = Roadmap.builder();
    double x = 0;
    double y = 0;
    for (int vertex = 0; vertex < size; vertex++) {
      x += 3 * random.nextGaussian() + 0.5;
      y += 3 * random.nextGaussian();
      builder.vertex("v" + vertex, x, y);
      builder.lane(vertex, Math.max(0, vertex - random.nextInt(4)));
      builder.edge(
          vertex,
          random.nextInt(10) == 0 ? random.nextInt(vertex + 1) : Math.max(0, vertex - 1),
          0.5 + 2 * random.nextDouble());
    }
    return builder.build();
  }

  private static Motion motion(Network network, int place) {
    LineSegment path = segment(network.roadmap(), place);
    int edge = place - network.roadmap().vertexCount();
    return Motion.between(
        path.p0.x, path.p0.y, path.p1.x, path.p1.y, edge < 0 ? 0 : network.duration(edge));
  }

  private static LineSegment segment(Roadmap roadmap, int place) {
    int edge = place - roadmap.vertexCount();
    int from = edge < 0 ? place : roadmap.source(edge);
    int to = edge < 0 ? place : roadmap.target(edge);
    return new LineSegment(roadmap.x(from), roadmap.y(from), roadmap.x(to), roadmap.y(to));
  }
}
