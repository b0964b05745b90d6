package org.cplp.dispatch.internal.window;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.cplp.api.model.Roadmap;

/**
 * The open edges by their targets, with the vertices numbered so that near ones are stored
 * together.
 */
final class GuideGraph {
  private static final int GRID_BITS = 15;

  final Roadmap roadmap;
  final Queue<BackwardSearch> idleSearches = new ConcurrentLinkedQueue<>();
  final int[] position;

  // By the position of their target: the open edges, and the positions of their sources.
  final int[] first;
  final int[] edges;
  final int[] sources;

  GuideGraph(Roadmap roadmap) {
    this.roadmap = roadmap;
    position = positionsAlongZCurve(roadmap);
    first = new int[roadmap.vertexCount() + 1];
    int[] open =
        IntStream.range(0, roadmap.edgeCount()).filter(edge -> !roadmap.isClosed(edge)).toArray();
    Arrays.stream(open).forEach(edge -> first[position[roadmap.target(edge)] + 1]++);
    Arrays.parallelPrefix(first, Integer::sum);
    edges = new int[open.length];
    int[] next = first.clone();
    Arrays.stream(open).forEach(edge -> edges[next[position[roadmap.target(edge)]]++] = edge);
    sources = Arrays.stream(edges).map(edge -> position[roadmap.source(edge)]).toArray();
  }

  /** Returns a search for the calling thread alone. Give it back to {@link #idleSearches}. */
  BackwardSearch takeSearch() {
    return Objects.requireNonNullElseGet(idleSearches.poll(), () -> new BackwardSearch(this));
  }

  private static int[] positionsAlongZCurve(Roadmap roadmap) {
    int count = roadmap.vertexCount();
    DoubleSummaryStatistics xs =
        IntStream.range(0, count).mapToDouble(roadmap::x).summaryStatistics();
    DoubleSummaryStatistics ys =
        IntStream.range(0, count).mapToDouble(roadmap::y).summaryStatistics();
    double scale =
        ((1 << GRID_BITS) - 1)
            / Math.max(1e-9, Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin()));
    long[] keys = new long[count];
    for (int vertex = 0; vertex < count; vertex++) {
      long x = (long) ((roadmap.x(vertex) - xs.getMin()) * scale);
      long y = (long) ((roadmap.y(vertex) - ys.getMin()) * scale);
      for (int bit = 0; bit < GRID_BITS; bit++) {
        keys[vertex] |= (((x >> bit) & 1) << (2 * bit)) | (((y >> bit) & 1) << (2 * bit + 1));
      }
      keys[vertex] = (keys[vertex] << Integer.SIZE) | vertex;
    }
    Arrays.sort(keys);
    int[] positions = new int[count];
    for (int rank = 0; rank < count; rank++) {
      positions[(int) keys[rank]] = rank;
    }
    return positions;
  }
}
