package org.cplp.cli.internal.report;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cplp.api.internal.Table;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;

/** Lays out each task's outcome as a table. */
public final class TaskReport {
  private static final List<String> COLUMNS =
      List.of(
          "task",
          "id",
          "status",
          "agent",
          "pickup",
          "delivery",
          "release",
          "started",
          "completed",
          "service",
          "deadline",
          "late",
          "reason");

  private TaskReport() {}

  public static Table of(Instance instance, Plan plan) {
    double[] releases = plan.releaseTimes(instance);
    return new Table(
        COLUMNS,
        IntStream.range(0, instance.tasks().size())
            .mapToObj(number -> row(instance, number, plan.tasks().get(number), releases[number]))
            .toList());
  }

  private static Map<String, Object> row(
      Instance instance, int number, TaskState state, double release) {
    Task task = instance.tasks().get(number);
    List<String> stops =
        task.stops().stream().map(stop -> stop.placeName(instance.roadmap())).toList();
    double end =
        state.status() == TaskState.Status.COMPLETED ? state.completionTime(task) : Double.NaN;
    Map<String, Object> row =
        new HashMap<>(
            Map.of(
                "task",
                number,
                "id",
                task.id(),
                "status",
                state.status().label(),
                "pickup",
                stops.get(0),
                "delivery",
                stops.size() > 1 ? stops.get(stops.size() - 1) : "",
                "release",
                release,
                "completed",
                toMillisecond(end),
                "service",
                toMillisecond(end - release),
                "deadline",
                task.deadline(),
                "reason",
                state.reason()));
    state.agent().ifPresent(agent -> row.put("agent", instance.agents().get(agent).name()));
    state.stopTimes().stream()
        .findFirst()
        .ifPresent(time -> row.put("started", toMillisecond(time)));
    if (task.deadline() < POSITIVE_INFINITY) {
      row.put("late", end <= task.deadline() ? "no" : "yes");
    }
    return row;
  }

  private static double toMillisecond(double seconds) {
    return Math.rint(1000 * seconds) / 1000;
  }
}
