package org.cplp.simulation.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.model.Task;
import org.cplp.api.site.Outlook;
import org.cplp.api.site.Profile;

/**
 * Finds progress in the jobs that are planned a leg, or a few moves, at a time. Those do not count
 * as scheduled, however well they go.
 */
final class JobProgress {
  /** The seconds by which a robot must have come nearer to the end of its job. */
  private static final double LEAST_GAIN = 1;

  private final List<Task> tasks;
  private final Profile profile;

  /** By task, the least time to its end that has been seen. So circling is no progress. */
  private final Map<Integer, Double> leastLeft = new HashMap<>();

  JobProgress(List<Task> tasks, Profile profile) {
    this.tasks = tasks;
    this.profile = profile;
  }

  /** Returns until when some job has got on, or is planned to; 0 if none has. */
  double until(Outlook outlook) {
    double until = 0;
    for (Map.Entry<Integer, Outlook.Forecast> task : outlook.tasks().entrySet()) {
      List<Double> served = task.getValue().stopTimes();
      int last = served.size() - 1;
      if (last >= 0) {
        until =
            Math.max(until, served.get(last) + tasks.get(task.getKey()).stops().get(last).dwell());
      }
      // The paper's robots come nearer only by chance, unless a stop is planned.
      if (profile != Profile.PAPER
          && hasComeNearer(task.getKey(), task.getValue().finish() - outlook.time())) {
        until = Math.max(until, outlook.time());
      }
    }
    return until;
  }

  private boolean hasComeNearer(int task, double left) {
    boolean isNearer = left < leastLeft.getOrDefault(task, Double.POSITIVE_INFINITY) - LEAST_GAIN;
    if (isNearer) {
      leastLeft.put(task, left);
    }
    return isNearer;
  }
}
