package org.cplp.api.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;

/**
 * A roadmap's edges, sorted by their sources and then by their targets.
 *
 * @param speedLimits the highest limit that any robot has on each edge
 * @param typeLimits for the edges that are not alike for all robots, the limit of each type that
 *     may use it. The empty name stands for all robots
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and never leaves the roadmap.
record Edges(
    int[] sources,
    int[] targets,
    double[] speedLimits,
    Map<Integer, Map<String, Double>> typeLimits) {
  /** A one-way link for one type of robot, or for all if the type is empty. */
  record Link(int source, int target, double speedLimit, String type) {}

  /** Of parallel links, each robot keeps the fastest that it may use. */
  static Edges of(List<Link> links, int vertexCount) {
    List<Link> sorted =
        Arrays.asList(
            sortedBy(
                sortedBy(links.toArray(new Link[0]), Link::target, vertexCount),
                Link::source,
                vertexCount));
    int[] sources = new int[sorted.size()];
    int[] targets = new int[sorted.size()];
    double[] limits = new double[sorted.size()];
    Map<Integer, Map<String, Double>> typeLimits = new HashMap<>();
    int count = 0;
    for (int first = 0, end = 0; first < sorted.size(); first = end, count++) {
      sources[count] = sorted.get(first).source();
      targets[count] = sorted.get(first).target();
      boolean isTyped = false;
      for (;
          end < sorted.size()
              && sorted.get(end).source() == sources[count]
              && sorted.get(end).target() == targets[count];
          end++) {
        limits[count] = Math.max(limits[count], sorted.get(end).speedLimit());
        isTyped |= !sorted.get(end).type().isEmpty();
      }
      if (isTyped) {
        Map<String, Double> byType = new TreeMap<>();
        sorted
            .subList(first, end)
            .forEach(link -> byType.merge(link.type(), link.speedLimit(), Math::max));
        typeLimits.put(count, Collections.unmodifiableMap(byType));
      }
    }
    return new Edges(
        Arrays.copyOf(sources, count),
        Arrays.copyOf(targets, count),
        Arrays.copyOf(limits, count),
        typeLimits);
  }

  /** Returns where each vertex's edges begin once they are sorted by it, and then their number. */
  static int[] firstOfEach(int count, IntUnaryOperator vertexOf, int vertexCount) {
    int[] firsts = new int[vertexCount + 1];
    for (int edge = 0; edge < count; edge++) {
      firsts[vertexOf.applyAsInt(edge) + 1]++;
    }
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      firsts[vertex + 1] += firsts[vertex];
    }
    return firsts;
  }

  /** A counting sort, which keeps the order of equals. */
  private static Link[] sortedBy(Link[] links, ToIntFunction<Link> end, int vertexCount) {
    int[] next = firstOfEach(links.length, link -> end.applyAsInt(links[link]), vertexCount);
    Link[] sorted = new Link[links.length];
    for (Link link : links) {
      sorted[next[end.applyAsInt(link)]++] = link;
    }
    return sorted;
  }

  /** Returns the type's limit on the edge; 0 if it may not use it. */
  double limit(int edge, String type) {
    Map<String, Double> byType = typeLimits.get(edge);
    return byType == null
        ? speedLimits[edge]
        : Math.max(byType.getOrDefault("", 0.0), byType.getOrDefault(type, 0.0));
  }

  /** Returns a copy of the edges for each type, each on its own copy of the vertices. */
  Edges layered(List<String> types, int vertexCount) {
    int count = sources.length;
    Edges all =
        new Edges(
            new int[count * types.size()],
            new int[count * types.size()],
            new double[count * types.size()],
            Map.of());
    for (int edge = 0; edge < all.sources.length; edge++) {
      all.sources[edge] = sources[edge % count] + edge / count * vertexCount;
      all.targets[edge] = targets[edge % count] + edge / count * vertexCount;
      double limit = limit(edge % count, types.get(edge / count));
      all.speedLimits[edge] = limit > 0 ? limit : speedLimits[edge % count];
    }
    return all;
  }
}
