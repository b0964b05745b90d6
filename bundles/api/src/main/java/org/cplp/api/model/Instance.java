package org.cplp.api.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A roadmap, the robots on it and their tasks. No two robots overlap at time 0. */
public record Instance(Roadmap roadmap, Fleet fleet, List<Agent> agents, List<Task> tasks) {
  public Instance {
    agents = List.copyOf(agents);
    tasks = List.copyOf(tasks);
    checkAgents(roadmap, fleet, agents);
    for (Task task : tasks) {
      checkTask(roadmap, agents, task);
    }
    if (tasks.stream().anyMatch(task -> !task.after().isEmpty())) {
      JobOrder.of(tasks, id -> false, index -> "task " + index);
    }
  }

  /** Returns the same site with other tasks. */
  public Instance withTasks(List<? extends Task> others) {
    return new Instance(roadmap, fleet, agents, List.copyOf(others));
  }

  /** Throws an {@link InvalidInputException} if the task refers to something that is not there. */
  public static void checkTask(Roadmap roadmap, List<Agent> agents, Task task) {
    for (Stop stop : task.stops()) {
      Quantities.index("vertex", stop.vertex(), roadmap.vertexCount());
    }
    if (task.agent().isPresent()) {
      Quantities.index("agent", task.agent().getAsInt(), agents.size());
    }
  }

  private static void checkAgents(Roadmap roadmap, Fleet fleet, List<Agent> agents) {
    Set<String> names = new HashSet<>();
    for (Agent agent : agents) {
      Quantities.index("vertex", agent.start(), roadmap.vertexCount());
      if (!names.add(agent.name())) {
        throw new InvalidInputException("the agent id \"" + agent.name() + "\" is used twice");
      }
    }
    List<Agent> byX = new ArrayList<>(agents);
    byX.removeIf(agent -> agent.joins() > 0);
    byX.sort(Comparator.comparingDouble(agent -> roadmap.x(agent.start())));
    for (int i = 0; i < byX.size(); i++) {
      Agent one = byX.get(i);
      double reach = roadmap.x(one.start()) + 2 * fleet.radius();
      for (int j = i + 1; j < byX.size() && roadmap.x(byX.get(j).start()) <= reach; j++) {
        Agent other = byX.get(j);
        double distance = roadmap.distance(one.start(), other.start());
        if (distance < fleet.overlapDistance()) {
          throw new InvalidInputException(
              String.format(
                  Locale.ROOT,
                  "agents \"%s\" (at \"%s\") and \"%s\" (at \"%s\") start overlapping: they are %.6g apart, and radius %s needs %s",
                  one.name(),
                  roadmap.name(one.start()),
                  other.name(),
                  roadmap.name(other.start()),
                  distance,
                  fleet.radius(),
                  2 * fleet.radius()));
        }
      }
    }
  }
}
