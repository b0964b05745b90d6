package org.cplp.planner.window.internal.field;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.cplp.api.model.Roadmap;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.planning.Network;

/**
 * The graph that guides are searched in, backward from a goal. Its nodes are <em>states</em>. Each
 * vertex is a state. For robots that take time to turn, so is each edge: the robot is at its end,
 * and faces along it. States have <em>positions</em>, by which near ones are stored together.
 */
public final class GuideGraph {
  private static final int GRID_BITS = 15;

  public final Roadmap roadmap;
  final Queue<BackwardSearch> idleSearches = new ConcurrentLinkedQueue<>();
  public final int[] position;

  // By the position that they lead to: the open edges, the positions that they leave, and the turns
  // before them.
  final int[] first;
  final int[] edges;
  final int[] sources;
  final float[] turns;

  public final MotionModel motion;
  private final int[] stateAfter;

  /** By position, the state. Those at one vertex follow each other, its own first. */
  private final int[] states;

  public GuideGraph(Network network) {
    motion = NoWaitInLifts.addTo(network);
    roadmap = network.roadmap();
    int vertices = roadmap.vertexCount();
    stateAfter =
        IntStream.range(0, roadmap.edgeCount())
            .map(edge -> Double.isNaN(headingAfter(edge)) ? roadmap.target(edge) : vertices + edge)
            .toArray();
    position = new int[Math.max(vertices, Arrays.stream(stateAfter).max().orElse(0) + 1)];
    states = statesAlongZCurve();
    for (int rank = 0; rank < states.length; rank++) {
      position[states[rank]] = rank;
    }
    first = new int[states.length + 1];
    forEachArc((state, edge) -> first[position[stateAfter[edge]] + 1]++);
    Arrays.parallelPrefix(first, Integer::sum);
    edges = new int[first[states.length]];
    sources = new int[edges.length];
    turns = new float[edges.length];
    int[] next = first.clone();
    forEachArc(
        (state, edge) -> {
          int slot = next[position[stateAfter[edge]]]++;
          edges[slot] = edge;
          sources[slot] = position[state];
          turns[slot] = (float) turn(state, edge);
        });
  }

  public int stateAfter(int edge) {
    return stateAfter[edge];
  }

  public int vertexOf(int state) {
    return state < roadmap.vertexCount() ? state : roadmap.target(state - roadmap.vertexCount());
  }

  /** Returns one past the last position of a state at the vertex. */
  int endPosition(int vertex) {
    int end = position[vertex] + 1;
    while (end < states.length && vertexOf(states[end]) == vertex) {
      end++;
    }
    return end;
  }

  /**
   * Returns the state of a robot at the vertex; the vertex's own if no edge has left it with this
   * heading.
   */
  public int stateAt(int vertex, double heading) {
    for (int at = position[vertex] + 1, end = Double.isNaN(heading) ? 0 : endPosition(vertex);
        at < end;
        at++) {
      if (headingAfter(states[at] - roadmap.vertexCount()) == heading) {
        return states[at];
      }
    }
    return vertex;
  }

  double turn(int state, int edge) {
    return state < roadmap.vertexCount()
        ? 0
        : motion.turnSeconds(headingAfter(state - roadmap.vertexCount()), edge);
  }

  /** Is NaN if the edge gives a robot no heading that matters. */
  private double headingAfter(int edge) {
    return motion.headingAfter(Double.NaN, edge);
  }

  /** Returns a search for the calling thread alone. Give it back to {@link #idleSearches}. */
  BackwardSearch takeSearch() {
    return Objects.requireNonNullElseGet(idleSearches.poll(), () -> new BackwardSearch(this));
  }

  private void forEachArc(BiConsumer<Integer, Integer> visitor) {
    for (int state = 0; state < position.length; state++) {
      for (int edge = roadmap.firstEdge(vertexOf(state));
          edge < roadmap.endEdge(vertexOf(state));
          edge++) {
        if (!roadmap.isClosed(edge)
            && (state < roadmap.vertexCount()
                || stateAfter[state - roadmap.vertexCount()] == state)) {
          visitor.accept(state, edge);
        }
      }
    }
  }

  private int[] statesAlongZCurve() {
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
      keys[vertex] |= (long) roadmap.layerOf(vertex) << (2 * GRID_BITS);
    }
    return IntStream.range(0, position.length)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingLong(state -> keys[vertexOf(state)])
                .thenComparingInt(this::vertexOf))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
