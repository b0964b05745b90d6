package org.cplp.simulation.internal;

import java.util.Arrays;
import java.util.HashMap;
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
  private final Roadmap roadmap;
  private final IntUnaryOperator far;
  private final Map<Integer, List<Integer>> edgesAt;

  /**
   * @param forward whether searches go along the edges, or against them
   */
  public Distances(Roadmap roadmap, String type, boolean forward) {
    this.roadmap = roadmap;
    far = forward ? roadmap::target : roadmap::source;
    edgesAt =
        IntStream.range(0, roadmap.edgeCount())
            .filter(edge -> roadmap.speedLimit(edge, type) > 0)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    edge -> forward ? roadmap.source(edge) : roadmap.target(edge)));
  }

  /** Returns, by vertex, the metres to the nearest of the goals. */
  public static double[] to(Roadmap roadmap, String type, List<Integer> goals) {
    return new Distances(roadmap, type, false).byVertex(goals);
  }

  /** Returns, by vertex, the metres from the nearest of the origins. */
  public static double[] from(Roadmap roadmap, String type, List<Integer> origins) {
    return new Distances(roadmap, type, true).byVertex(origins);
  }

  /** Returns the vertices up to this far from the nearest seed, with their metres. */
  public Map<Integer, Double> within(List<Integer> seeds, double limit) {
    Map<Integer, Double> metres = new HashMap<>();
    MinHeap open = new MinHeap();
    seeds.forEach(seed -> open.add(0, seed));
    while (!open.isEmpty() && open.minKey() <= limit) {
      double distance = open.minKey();
      int vertex = open.poll();
      if (metres.putIfAbsent(vertex, distance) == null) {
        edgesAt
            .getOrDefault(vertex, List.of())
            .forEach(edge -> open.add(distance + roadmap.length(edge), far.applyAsInt(edge)));
      }
    }
    return metres;
  }

  private double[] byVertex(List<Integer> seeds) {
    double[] metres = new double[roadmap.vertexCount()];
    Arrays.fill(metres, Double.POSITIVE_INFINITY);
    within(seeds, Double.POSITIVE_INFINITY).forEach((vertex, way) -> metres[vertex] = way);
    return metres;
  }
}
