package org.cplp.simulation.internal.run;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Visit;
import org.cplp.api.model.Waypoint;
import org.cplp.simulation.internal.verify.Timeline;

/**
 * Credits each visit to the first agent that was at its vertex. A site cannot know of a robot that
 * is still there because it sets off late, but the paths that were driven show it.
 */
public final class FirstVisits {
  private record Stay(int agent, double from, double until) {}

  private FirstVisits() {}

  public static void credit(List<Task> tasks, List<List<Waypoint>> paths, TaskState[] states) {
    Map<Integer, List<Stay>> stays = new HashMap<>();
    for (int agent = 0; agent < paths.size(); agent++) {
      List<Waypoint> path = paths.get(agent);
      for (int i = 0; i < path.size(); i++) {
        Waypoint here = path.get(i);
        double until =
            i + 1 == path.size()
                ? POSITIVE_INFINITY
                : path.get(path.get(i + 1).vertex() == here.vertex() ? i + 1 : i).time();
        stays
            .computeIfAbsent(here.vertex(), vertex -> new ArrayList<>())
            .add(new Stay(agent, here.time(), until));
      }
    }
    Map<Integer, Timeline<Stay>> timelines = new HashMap<>();
    for (int number = 0; number < states.length; number++) {
      if (tasks.get(number) instanceof Visit visit) {
        states[number] =
            timelines
                .computeIfAbsent(
                    visit.vertex(), vertex -> inOrder(stays.getOrDefault(vertex, List.of())))
                .from(visit.release())
                .stream()
                .findFirst()
                .map(
                    stay ->
                        new TaskState(
                            TaskState.Status.COMPLETED,
                            OptionalInt.of(stay.agent()),
                            List.of(Math.max(stay.from(), visit.release())),
                            ""))
                .orElse(states[number]);
      }
    }
  }

  private static Timeline<Stay> inOrder(List<Stay> stays) {
    return new Timeline<>(
        stays.stream().sorted(Comparator.comparingDouble(Stay::from)).toList(), Stay::until);
  }
}
