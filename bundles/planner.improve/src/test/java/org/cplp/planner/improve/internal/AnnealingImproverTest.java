package org.cplp.planner.improve.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.Window;
import org.cplp.api.planning.Budget;
import org.junit.jupiter.api.Test;

class AnnealingImproverTest {
  /** Each attempt costs ten steps, and takes a second off the agent's loss. */
  private static final class CountingWindow implements Window {
    final double[] losses = {0, 100, 100, 0, 100};
    final List<Double> tolerances = new ArrayList<>();

    @Override
    public int[] agents() {
      return IntStream.range(0, losses.length).toArray();
    }

    @Override
    public double moveSeconds() {
      return 1;
    }

    @Override
    public double loss(int agent) {
      return losses[agent];
    }

    @Override
    public boolean replan(int agent, double tolerance, Budget budget) {
      budget.spend(10);
      tolerances.add(tolerance);
      losses[agent]--;
      return true;
    }

    @Override
    public List<Window> split() {
      return List.of(this);
    }
  }

  private final CountingWindow window = new CountingWindow();

  @Test
  void itReplansOnlyTheAgentsThatLoseTime() {
    new AnnealingImprover().improve(window, new Budget(10_000), new Random(1));
    assertArrayEquals(new double[] {0, 94, 94, 0, 94}, window.losses);
  }

  @Test
  void itBeginsTolerantAndEndsAcceptingOnlyGains() {
    new AnnealingImprover().improve(window, new Budget(10_000), new Random(1));
    assertTrue(window.tolerances.get(0) > 0);
    assertEquals(0, window.tolerances.get(window.tolerances.size() - 1), 0);
  }

  @Test
  void itKeepsToItsBudget() {
    new AnnealingImprover().improve(window, new Budget(60), new Random(1));
    assertEquals(6, window.tolerances.size());
  }
}
