package org.cplp.simulation.internal.run;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.simulation.Summary;

/** Works out the figures of a run. */
final class Summaries {
  private Summaries() {}

  static Summary of(
      Instance instance,
      Plan plan,
      DoubleSummaryStatistics calls,
      long overruns,
      double lookahead,
      double precomputeSeconds,
      List<String> setAside,
      List<Summary.MethodUse> methods) {
    List<Task> tasks = instance.tasks();
    int[] done =
        IntStream.range(0, tasks.size())
            .filter(i -> plan.tasks().get(i).status() == TaskState.Status.COMPLETED)
            .toArray();
    IntToDoubleFunction end = i -> plan.tasks().get(i).completionTime(tasks.get(i));
    double[] released = plan.releaseTimes(instance);
    double[] service =
        Arrays.stream(done).mapToDouble(i -> end.applyAsDouble(i) - released[i]).sorted().toArray();
    DoubleSummaryStatistics releases =
        Arrays.stream(released).filter(Double::isFinite).summaryStatistics();
    double makespan = Arrays.stream(done).mapToDouble(end).max().orElse(Double.NaN);
    long metDeadlines =
        Arrays.stream(done)
            .filter(
                i ->
                    tasks.get(i).deadline() < POSITIVE_INFINITY
                        && end.applyAsDouble(i) <= tasks.get(i).deadline())
            .count();
    long deadlines = tasks.stream().filter(task -> task.deadline() < POSITIVE_INFINITY).count();
    return new Summary(
        instance.agents().size(),
        tasks.size(),
        done.length,
        (int)
            plan.tasks().stream()
                .filter(state -> state.status() == TaskState.Status.BLOCKED)
                .count(),
        (int) (deadlines - metDeadlines),
        makespan,
        ratio(done.length, makespan - releases.getMin()),
        ratio(
            inSecondHalf(Arrays.stream(done).mapToDouble(end), releases),
            inSecondHalf(Arrays.stream(released), releases)),
        Arrays.stream(service).average().orElse(Double.NaN),
        percentile(service, 0.99),
        percentile(service, 1),
        travel(instance.roadmap(), plan),
        lookahead,
        precomputeSeconds,
        calls.getSum(),
        calls.getCount(),
        1000 * calls.getAverage(),
        1000 * Math.max(0, calls.getMax()),
        overruns,
        instance.fleet().radius(),
        instance.fleet().speed(),
        setAside,
        methods);
  }

  /** The paper releases tasks for 200 s and measures from 100 s to 200 s. */
  private static double inSecondHalf(DoubleStream times, DoubleSummaryStatistics releases) {
    double middle = (releases.getMin() + releases.getMax()) / 2;
    return (double) times.filter(time -> time > middle && time <= releases.getMax()).count();
  }

  private static double ratio(double count, double base) {
    return base > 0 ? count / base : Double.NaN;
  }

  private static double percentile(double[] sorted, double fraction) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double position = fraction * (sorted.length - 1);
    int below = (int) position;
    return sorted[below]
        + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
  }

  private static double travel(Roadmap roadmap, Plan plan) {
    double metres = 0;
    for (List<Waypoint> path : plan.paths()) {
      for (int i = 1; i < path.size(); i++) {
        metres += roadmap.driven(path.get(i - 1).vertex(), path.get(i).vertex());
      }
    }
    return metres;
  }
}
