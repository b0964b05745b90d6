package org.cplp.simulation.internal.generate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.cplp.api.model.Roadmap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;

/**
 * The paper's recipe: join random points whose Voronoi cells touch, remove some while the graph
 * stays connected, and add a few edges between random pairs.
 */
final class RandomRoadmap {
  private static final double SURPLUS = 0.2;
  private static final double CROSSINGS = 0.02;
  private static final double SPACING = 3;

  private final Random random;
  private final List<Coordinate> points = new ArrayList<>();
  private final List<Set<Integer>> neighbours = new ArrayList<>();
  private final BitSet removed = new BitSet();

  private RandomRoadmap(Random random) {
    this.random = random;
  }

  static Roadmap generate(int vertices, Random random) {
    RandomRoadmap recipe = new RandomRoadmap(random);
    recipe.triangulate(
        vertices + (int) Math.ceil(SURPLUS * vertices), SPACING * Math.sqrt(vertices));
    recipe.thinTo(vertices);
    return recipe.build(vertices);
  }

  private void triangulate(int count, double side) {
    Map<Coordinate, Integer> numbers = new HashMap<>();
    for (int i = 0; i < count; i++) {
      points.add(new Coordinate(side * random.nextDouble(), side * random.nextDouble()));
      neighbours.add(new TreeSet<>());
      numbers.put(points.get(i), i);
    }
    DelaunayTriangulationBuilder delaunay = new DelaunayTriangulationBuilder();
    delaunay.setSites(points);
    for (Object item : delaunay.getSubdivision().getPrimaryEdges(false)) {
      QuadEdge edge = (QuadEdge) item;
      int one = requireNonNull(numbers.get(edge.orig().getCoordinate()));
      int other = requireNonNull(numbers.get(edge.dest().getCoordinate()));
      neighbours.get(one).add(other);
      neighbours.get(other).add(one);
    }
  }

  private void thinTo(int vertices) {
    for (int left = points.size(); left > vertices; ) {
      int vertex = random.nextInt(points.size());
      if (!removed.get(vertex) && staysConnectedWithout(vertex)) {
        removed.set(vertex);
        neighbours.get(vertex).forEach(other -> neighbours.get(other).remove(vertex));
        left--;
      }
    }
  }

  private boolean staysConnectedWithout(int vertex) {
    Set<Integer> unreached = new TreeSet<>(neighbours.get(vertex));
    Queue<Integer> frontier = new ArrayDeque<>(unreached.stream().limit(1).toList());
    Set<Integer> seen = new HashSet<>(frontier);
    seen.add(vertex);
    while (!frontier.isEmpty() && !unreached.isEmpty()) {
      int next = frontier.remove();
      unreached.remove(next);
      neighbours.get(next).stream().filter(seen::add).forEach(frontier::add);
    }
    return unreached.isEmpty();
  }

  private Roadmap build(int vertices) {
    Roadmap.Builder builder = Roadmap.builder();
    int[] numbers = new int[points.size()];
    int count = 0;
    for (int i = removed.nextClearBit(0); i < points.size(); i = removed.nextClearBit(i + 1)) {
      numbers[i] = builder.vertex("v" + count++, points.get(i).x, points.get(i).y);
      for (int other : neighbours.get(i)) {
        if (other < i) {
          builder.lane(numbers[other], numbers[i]);
        }
      }
    }
    for (int i = 0; i < Math.ceil(CROSSINGS * vertices); i++) {
      int one = random.nextInt(vertices);
      builder.lane(one, (one + 1 + random.nextInt(vertices - 1)) % vertices);
    }
    return builder.build();
  }
}
