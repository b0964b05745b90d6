package org.cplp.api.site;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;

/**
 * A site at a checkpoint, as put together from what its listeners heard.
 *
 * @param paths each agent's waypoints, from one before {@code time} (or its first) to its last
 * @param leaveTimes when each retired agent leaves, by its number
 * @param tasks those neither completed nor cancelled
 * @param nextTask the number of the next task to be submitted
 * @param itineraries by precedence, the last reported of each agent that has had one
 * @param cancelledJobs the ids of the cancelled jobs that others may come {@linkplain Task#after
 *     after}. Any other id that the snapshot's tasks name, and that is not among them, counts as
 *     complete
 * @param conditions the last reported of each agent that has had one
 */
public record Snapshot(
    double time,
    List<List<Waypoint>> paths,
    Map<Integer, Double> leaveTimes,
    Set<Integer> closedEdges,
    List<Unfinished> tasks,
    int nextTask,
    Map<Integer, Itinerary> itineraries,
    Set<String> cancelledJobs,
    Map<Integer, RobotCondition> conditions) {
  public Snapshot {
    paths = paths.stream().map(List::copyOf).toList();
    leaveTimes = Map.copyOf(leaveTimes);
    closedEdges = Set.copyOf(closedEdges);
    tasks = List.copyOf(tasks);
    itineraries = Map.copyOf(itineraries);
    cancelledJobs = Set.copyOf(cancelledJobs);
    conditions = Map.copyOf(conditions);
  }

  /** Creates a snapshot with no cancelled jobs, and no conditions. */
  public Snapshot(
      double time,
      List<List<Waypoint>> paths,
      Map<Integer, Double> leaveTimes,
      Set<Integer> closedEdges,
      List<Unfinished> tasks,
      int nextTask,
      Map<Integer, Itinerary> itineraries) {
    this(time, paths, leaveTimes, closedEdges, tasks, nextTask, itineraries, Set.of(), Map.of());
  }

  /** A task with the state last reported, or {@link TaskState#OPEN}. */
  public record Unfinished(int number, Task task, TaskState state) {}
}
