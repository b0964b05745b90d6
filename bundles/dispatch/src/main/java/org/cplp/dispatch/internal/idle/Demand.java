package org.cplp.dispatch.internal.idle;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cplp.api.model.Roadmap;

/** How likely the next task is to begin at each vertex, judged from past tasks. */
final class Demand {
  private Demand() {}

  /**
   * Returns a weight for each vertex. Tasks that keep coming to the same places put the weight
   * there. The more of them came to a place for the first time, the more of it lies evenly on the
   * whole floor.
   */
  static double[] weights(Roadmap roadmap, int[] recent) {
    int[] counts = new int[roadmap.vertexCount() / roadmap.layers().size()];
    for (int vertex : recent) {
      counts[vertex]++;
    }
    double places =
        Math.max(
            1, IntStream.range(0, counts.length).filter(vertex -> !roadmap.isBend(vertex)).count());
    // Of the pairs of past tasks that share a place, this share would have by chance on an even
    // floor.
    double pairs = Arrays.stream(counts).mapToDouble(count -> count * (count - 1.0)).sum();
    double byChance = recent.length * (recent.length - 1.0) / places;
    double unevenness =
        Math.max(0, pairs - byChance - 2 * Math.sqrt(2 * byChance)) / Math.max(1e-9, byChance);
    double trust = unevenness * recent.length / (unevenness * recent.length + places);
    double[] weights = new double[roadmap.vertexCount()];
    Arrays.setAll(
        weights,
        vertex ->
            trust * counts[roadmap.siteVertex(vertex)] / recent.length
                + (roadmap.isBend(vertex) ? 0 : (1 - trust) / places));
    return weights;
  }
}
