package org.cplp.planner.window.internal.field;

import static org.cplp.planner.window.internal.tuning.Tuning.CORRIDOR;
import static org.cplp.planner.window.internal.tuning.Tuning.SMALL_FIELD;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.cplp.api.model.Roadmap;

/**
 * The least cost from any {@linkplain GuideGraph state} to one goal. It keeps only the pages of the
 * roadmap that lie near the agent's route, and searches again if it is asked about another.
 */
public final class CostField {
  private static final int PAGE_BITS = 6;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;
  private static final float UNKNOWN = -1;
  private static final float[] ABSENT = absentPage();

  public final Prices prices;
  private final Bias bias;
  private final GuideGraph graph;
  private final int[] position;
  private final int goal;
  private final float[][] pages;

  public CostField(GuideGraph graph, Prices prices, Bias bias, int goal, int origin) {
    this.bias = bias;
    this.graph = graph;
    this.prices = prices;
    this.goal = goal;
    position = graph.position;
    pages = new float[(position.length + PAGE_SIZE - 1) >> PAGE_BITS][];
    Arrays.fill(pages, ABSENT);
    cover(origin);
  }

  /** Returns the cost to the goal; infinite if there is no route. */
  public double from(int state) {
    float cost = stored(state);
    if (cost == UNKNOWN) {
      cover(state);
      return stored(state);
    }
    return cost;
  }

  public float edgeCost(int edge) {
    return bias.costOf(edge, prices);
  }

  /** Returns the first edge of a cheapest route from the state, or -1 if none leads nearer. */
  public int bestEdge(int state) {
    return bestEdge(state, this::stored);
  }

  private int bestEdge(int state, IntToDoubleFunction costs) {
    Roadmap roadmap = graph.roadmap;
    int vertex = graph.vertexOf(state);
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int edge = roadmap.firstEdge(vertex); edge < roadmap.endEdge(vertex); edge++) {
      double beyond = costs.applyAsDouble(graph.stateAfter(edge));
      double through = beyond + edgeCost(edge) + graph.turn(state, edge) * prices.waitRates[vertex];
      if (beyond >= 0
          && beyond < costs.applyAsDouble(state)
          && through < least
          && !roadmap.isClosed(edge)) {
        best = edge;
        least = through;
      }
    }
    return best;
  }

  private float stored(int state) {
    return pages[position[state] >> PAGE_BITS][position[state] & (PAGE_SIZE - 1)];
  }

  private void cover(int origin) {

    BackwardSearch search = graph.takeSearch();
    boolean small = position.length <= SMALL_FIELD;
    double exactBelow =
        search.run(
            prices,
            bias,
            goal,
            origin,
            small ? Double.POSITIVE_INFINITY : 2 * CORRIDOR * prices.bucketWidth);
    BitSet kept = new BitSet(pages.length);
    if (small) {
      kept.set(0, pages.length);
    } else {
      markCorridor(origin, search.costs, kept);
    }
    kept.stream().forEach(page -> keep(page, search.costs, exactBelow));
    graph.idleSearches.add(search);
  }

  /** Marks the pages along the cheapest route, and those within a few pages of them. */
  private void markCorridor(int origin, float[] costs, BitSet kept) {
    kept.set(position[origin] >> PAGE_BITS);
    for (int edge = bestEdge(origin, state -> costs[position[state]]);
        edge >= 0;
        edge = bestEdge(graph.stateAfter(edge), state -> costs[position[state]])) {
      kept.set(position[graph.stateAfter(edge)] >> PAGE_BITS);
    }
    for (int ring = 0; ring < CORRIDOR / 10; ring++) {
      for (int page : kept.stream().toArray()) {
        for (int slot = graph.first[page << PAGE_BITS];
            slot < graph.first[Math.min(position.length, (page + 1) << PAGE_BITS)];
            slot++) {
          kept.set(graph.sources[slot] >> PAGE_BITS);
        }
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void keep(int page, float[] costs, double exactBelow) {
    pages[page] = pages[page] == ABSENT ? ABSENT.clone() : pages[page];
    for (int at = page << PAGE_BITS; at < Math.min(costs.length, (page + 1) << PAGE_BITS); at++) {
      if (costs[at] <= exactBelow) {
        pages[page][at & (PAGE_SIZE - 1)] = costs[at];
      }
    }
  }

  private static float[] absentPage() {
    float[] page = new float[PAGE_SIZE];
    Arrays.fill(page, UNKNOWN);
    return page;
  }
}
