package org.cplp.api.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A roadmap, the robots on it and their tasks. No two robots overlap at time 0. */
public record Instance(Roadmap roadmap, Fleet fleet, List<Agent> agents, List<Task> tasks) {
  public Instance {
    agents = List.copyOf(agents);
    tasks = List.copyOf(tasks);
    checkAgents(roadmap, fleet, agents);
    for (Task task : tasks) {
      checkTask(roadmap, agents, task);
      checkTypes(fleet, agents, task);
    }
    for (int edge = 0; roadmap.hasTypeLimits() && edge < roadmap.edgeCount(); edge++) {
      roadmap.typeLimits(edge).keySet().forEach(fleet::type);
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

  /**
   * Throws an {@link InvalidInputException} if the task names an unknown type, or is pinned to a
   * robot that it bars.
   */
  public static void checkTypes(Fleet fleet, List<Agent> agents, Task task) {
    if (task.types().isEmpty()) {
      return;
    }
    task.types().forEach(fleet::type);
    task.agent().stream()
        .mapToObj(agents::get)
        .filter(agent -> !task.types().contains(agent.type()))
        .findAny()
        .ifPresent(
            agent -> {
              throw new InvalidInputException(
                  "the job is pinned to \""
                      + agent.name()
                      + "\", but is only for "
                      + String.join(" or ", task.types()));
            });
  }

  /**
   * Throws an {@link InvalidInputException} if the agent's type is unknown, or no robot may stand
   * at its start.
   */
  public static void checkAgent(Roadmap roadmap, Fleet fleet, Agent agent) {
    StartPositions.checkOne(roadmap, fleet, agent, true);
  }

  private static void checkAgents(Roadmap roadmap, Fleet fleet, List<Agent> agents) {
    Set<String> names = new HashSet<>();
    for (Agent agent : agents) {
      StartPositions.checkOne(roadmap, fleet, agent, false);
      if (!names.add(agent.name())) {
        throw new InvalidInputException("the agent id \"" + agent.name() + "\" is used twice");
      }
    }
    StartPositions.checkTogether(roadmap, fleet, agents);
  }
}
