package org.cplp.api.model;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a fleet does. Both lists follow the order of the instance.
 *
 * @param paths each agent's waypoints, from its start at time 0; it stays at the last for ever
 * @param presence for agents that join or leave, by number, the span in which they exist
 */
public record Plan(
    Fleet fleet, List<List<Waypoint>> paths, List<TaskState> tasks, Map<Integer, Span> presence) {
  public Plan {
    paths = paths.stream().map(List::copyOf).toList();
    tasks = List.copyOf(tasks);
    presence = Map.copyOf(presence);
  }

  /** Returns the span in which the agent exists. */
  public Span presenceOf(int agent) {
    return presence.getOrDefault(agent, new Span(0, POSITIVE_INFINITY));
  }

  /**
   * Returns when each of the instance's tasks is released. That is its own release, or when the
   * jobs that it comes after are complete if that is later. It is infinite if one of those never
   * is.
   */
  public double[] releaseTimes(Instance instance) {
    Map<String, Double> ends = new HashMap<>();
    for (int number = 0; number < tasks.size(); number++) {
      Task task = instance.tasks().get(number);
      TaskState state = tasks.get(number);
      if (state.status() == TaskState.Status.COMPLETED
          && state.stopTimes().size() == task.stops().size()) {
        ends.put(task.id(), state.completionTime(task));
      }
    }
    return instance.tasks().stream()
        .mapToDouble(
            task ->
                task.after().stream()
                    .mapToDouble(id -> ends.getOrDefault(id, POSITIVE_INFINITY))
                    .reduce(task.release(), Math::max))
        .toArray();
  }

  /** A stretch of time; {@code until} may be infinite. */
  public record Span(double from, double until) {}
}
