package org.cplp.server.internal.live;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The planner calls since this process started. */
public final class CallTimes {
  /** Upper bounds of the histogram, in seconds. */
  public static final List<Double> BOUNDS =
      List.of(0.0001, 0.001, 0.01, 0.05, 0.1, 0.25, 1.0, POSITIVE_INFINITY);

  /**
   * The figures at one moment.
   *
   * @param atMost for each bound, how many calls took no longer
   */
  public record Totals(long count, double sum, double max, long overruns, List<Long> atMost) {}

  private final DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
  private final long[] atMost = new long[BOUNDS.size()];
  private long overruns;

  synchronized void add(double duration, boolean discarded) {
    seconds.accept(duration);
    overruns += discarded ? 1 : 0;
    for (int i = 0; i < atMost.length; i++) {
      atMost[i] += duration <= BOUNDS.get(i) ? 1 : 0;
    }
  }

  public synchronized Totals totals() {
    return new Totals(
        seconds.getCount(),
        seconds.getSum(),
        Math.max(0, seconds.getMax()),
        overruns,
        Arrays.stream(atMost).boxed().toList());
  }
}
