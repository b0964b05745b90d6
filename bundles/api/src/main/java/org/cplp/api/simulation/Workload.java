package org.cplp.api.simulation;

import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;

/**
 * What to put on a roadmap.
 *
 * @param duration tasks are released at random between 0 and this many seconds
 * @param jobShare the fraction of tasks that are pickup-and-delivery jobs; the rest are visits
 * @param dwell seconds at each stop of a job
 */
public record Workload(int agents, int tasks, double duration, double jobShare, double dwell) {
  private static final int MAX_COUNT = 10_000_000;

  public Workload {
    checkCount("agents", agents);
    checkCount("tasks", tasks);
    Quantities.seconds("duration", duration);
    Quantities.seconds("dwell", dwell);
    if (!(jobShare >= 0 && jobShare <= 1)) {
      throw new InvalidInputException(
          "the share of jobs must be between 0 and 1, but is " + jobShare);
    }
  }

  private static void checkCount(String name, int count) {
    if (count < 0 || count > MAX_COUNT) {
      throw new InvalidInputException(
          name + " must be between 0 and " + MAX_COUNT + ", but is " + count);
    }
  }
}
