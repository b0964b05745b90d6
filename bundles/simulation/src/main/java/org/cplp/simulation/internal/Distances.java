package org.cplp.simulation.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.model.Roadmap;

/**
 * The metres of the shortest ways on a site's roadmap, by the lanes that one type of robot may use.
 */
public final class Distances {
  private Distances() {}

  /** Returns, by vertex, the metres to the nearest of the goals. */
  public static double[] to(Roadmap roadmap, String type, List<Integer> goals) {
    return search(roadmap, type, goals, roadmap::target, roadmap::source);
  }

  /** Returns, by vertex, the metres from the nearest of the origins. */
  public static double[] from(Roadmap roadmap, String type, List<Integer> origins) {
    return search(roadmap, type, origins, roadmap::source, roadmap::target);
  }

  private static double[] search(
      Roadmap roadmap,
      String type,
      List<Integer> seeds,
      IntUnaryOperator near,
      IntUnaryOperator far) {
    Map<Integer, List<Integer>> edgesAt =
        IntStream.range(0, roadmap.edgeCount())
            .filter(edge -> roadmap.speedLimit(edge, type) > 0)
            .boxed()
            .collect(Collectors.groupingBy(near::applyAsInt));
    double[] metres = new double[roadmap.vertexCount()];
    Arrays.fill(metres, Double.POSITIVE_INFINITY);
    MinHeap open = new MinHeap();
    seeds.forEach(seed -> open.add(0, seed));
    while (!open.isEmpty()) {
      double distance = open.minKey();
      int vertex = open.poll();
      if (distance < metres[vertex]) {
        metres[vertex] = distance;
        edgesAt
            .getOrDefault(vertex, List.of())
            .forEach(edge -> open.add(distance + roadmap.length(edge), far.applyAsInt(edge)));
      }
    }
    return metres;
  }
}
