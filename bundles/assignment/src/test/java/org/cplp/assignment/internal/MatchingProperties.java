package org.cplp.assignment.internal;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MatchingProperties {
  private static final double UNMATCHED = 1e6;

  @Property(tries = 1000, seed = "4")
  void matchesAsManyAsCanBeAtTheLeastCost(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] costs = new double[1 + random.nextInt(6)][1 + random.nextInt(6)];
    Matching matching = new Matching(costs.length);
    for (int row = 0; row < costs.length; row++) {
      for (int column = 0; column < costs[row].length; column++) {
        costs[row][column] = random.nextInt(3) == 0 ? POSITIVE_INFINITY : random.nextInt(40) - 15;
        if (costs[row][column] < POSITIVE_INFINITY) {
          matching.allow(row, column, costs[row][column]);
        }
      }
    }
    int[] result = matching.solve();
    assertEquals(
        Arrays.stream(result).filter(column -> column >= 0).count(),
        Arrays.stream(result).filter(column -> column >= 0).distinct().count());
    assertEquals(
        best(costs, 0, 0),
        IntStream.range(0, costs.length)
            .mapToDouble(row -> result[row] < 0 ? UNMATCHED : costs[row][result[row]])
            .sum(),
        1e-6);
  }

  private static double best(double[][] costs, int row, int taken) {
    if (row == costs.length) {
      return 0;
    }
    double best = UNMATCHED + best(costs, row + 1, taken);
    for (int column = 0; column < costs[row].length; column++) {
      if ((taken & (1 << column)) == 0) {
        best = Math.min(best, costs[row][column] + best(costs, row + 1, taken | (1 << column)));
      }
    }
    return best;
  }
}
