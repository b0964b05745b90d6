package org.cplp.bench.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;

/**
 * How far a run's completions fell behind its releases. Jobs that come after others are left out,
 * since a slow fleet has those released slowly.
 *
 * @param span seconds from the first release to the last
 * @param lag the most seconds between the n-th release and the n-th completion, for any n
 * @param longestTask the most seconds of driving and dwelling that one task took
 */
record Backlog(double span, double lag, double longestTask) {
  /** Tasks that all come within this many seconds have no rate to keep up with. */
  private static final double BATCH_SECONDS = 60;

  /** The share of the span by which a fleet may lag, beyond the time for the work itself. */
  private static final double SLACK = 0.05;

  private record Done(double release, double end, double dwell) {}

  static Backlog of(Instance instance, Plan plan) {
    List<Done> all = new ArrayList<>();
    List<List<Done>> byAgent = new ArrayList<>();
    plan.paths().forEach(path -> byAgent.add(new ArrayList<>()));
    double[] released = plan.releaseTimes(instance);
    for (int number = 0; number < released.length; number++) {
      Task task = instance.tasks().get(number);
      TaskState state = plan.tasks().get(number);
      if (state.status() == TaskState.Status.COMPLETED) {
        double dwell = task.stops().stream().mapToDouble(Stop::dwell).sum();
        Done done = new Done(released[number], state.completionTime(task), dwell);
        byAgent.get(state.agent().orElseThrow()).add(done);
        if (task.after().isEmpty()) {
          all.add(done);
        }
      }
    }
    double[] releases = all.stream().mapToDouble(Done::release).sorted().toArray();
    double[] ends = all.stream().mapToDouble(Done::end).sorted().toArray();
    return new Backlog(
        all.isEmpty() ? 0 : releases[releases.length - 1] - releases[0],
        IntStream.range(0, ends.length).mapToDouble(n -> ends[n] - releases[n]).max().orElse(0),
        IntStream.range(0, byAgent.size())
            .mapToDouble(agent -> longestOf(byAgent.get(agent), plan.paths().get(agent)))
            .max()
            .orElse(0));
  }

  boolean isBatch() {
    return span <= BATCH_SECONDS;
  }

  boolean grows() {
    return !isBatch() && lag > longestTask + SLACK * span;
  }

  /** A task gets all driving since its release and since the robot's task before. */
  private static double longestOf(List<Done> tasks, List<Waypoint> path) {
    tasks.sort(Comparator.comparingDouble(Done::end));
    double longest = 0;
    int next = 1;
    for (Done task : tasks) {
      double seconds = task.dwell();
      for (; next < path.size() && path.get(next).time() <= task.end(); next++) {
        Waypoint from = path.get(next - 1);
        if (from.vertex() != path.get(next).vertex()) {
          seconds += Math.max(0, path.get(next).time() - Math.max(from.time(), task.release()));
        }
      }
      longest = Math.max(longest, seconds);
    }
    return longest;
  }
}
