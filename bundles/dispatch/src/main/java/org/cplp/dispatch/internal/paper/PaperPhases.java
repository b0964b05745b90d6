package org.cplp.dispatch.internal.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.ChangeListener;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Traffic;
import org.cplp.dispatch.internal.queue.Assignment;

/**
 * The phases of the paper's call, at one site. A task that no agent can reach waits, as it does
 * there.
 */
final class PaperPhases implements ChangeListener {
  /** How many agents are tried for each task: the paper's alpha. */
  private static final int AGENTS_TRIED = 5;

  /** Stands for the paper's 25 ms. */
  private static final int CCBS_STEPS = 50_000;

  private static final double HORIZON = 1;

  private final Round round;
  private final Traffic traffic;
  private final NavigableSet<WaitingTask> waiting = new TreeSet<>(WaitingTask.BY_PRIORITY);
  private final NavigableSet<WaitingTask> unassigned = new TreeSet<>(WaitingTask.BY_PRIORITY);
  private double prioritizedUntil = Double.NEGATIVE_INFINITY;

  PaperPhases(Round round) {
    this.round = round;
    traffic = round.traffic();
  }

  @Override
  public void taskChanged(WaitingTask task) {
    if (task.isWaiting() && round.hasRoute(task)) {
      waiting.add(task);
      return;
    }
    waiting.remove(task);
    unassigned.remove(task);
    if (task.isWaiting() && !task.isBlocked()) {
      round.block(task, round.whyNoRoute(task));
    }
  }

  @Override
  public void floorChanged() {
    round.waitingTasks().forEach(this::taskChanged);
  }

  void updateTaskSet() {
    round.takeChanges(this);
  }

  boolean hasPrioritizedPair() {
    return prioritizedUntil > traffic.start() + Conflicts.TOLERANCE;
  }

  /** Returns whether there is a pair, even one whose task is served at once. */
  boolean hasFoundPrioritizedPair() {
    return prioritizedUntil > Double.NEGATIVE_INFINITY;
  }

  /** Tries each task with its nearest agent, then each with its second nearest, and so on. */
  void planPrioritizedPair() {
    prioritizedUntil = Double.NEGATIVE_INFINITY;
    Map<WaitingTask, Arrivals> arrivals = new HashMap<>();
    for (int rank = 0; rank < AGENTS_TRIED; rank++) {
      for (WaitingTask task : waiting) {
        int agent = arrivals.computeIfAbsent(task, round::arrivals).next(Double.POSITIVE_INFINITY);
        if (agent >= 0 && round.planPrioritized(task, agent, newBudget()).isPlanned()) {
          prioritizedUntil = task.completionTime();
          updateTaskSet();
          return;
        }
      }
    }
  }

  List<Assignment> assignAgents() {
    int[] agents = round.assign(waiting.stream().filter(task -> !task.isCarried()).toList());
    List<Assignment> assignments = new ArrayList<>();
    unassigned.clear();
    int index = 0;
    for (WaitingTask task : waiting) {
      int agent = task.isCarried() ? task.boundAgent() : agents[index++];
      if (agent >= 0) {
        assignments.add(new Assignment(task, agent));
      } else {
        unassigned.add(task);
      }
    }
    return assignments;
  }

  /** The agents without a task come last, and step to the nearest free place. */
  void planShortPaths(List<Assignment> assignments) {
    assignments.forEach(this::planTowardTasks);
    Set<Integer> assigned =
        assignments.stream()
            .filter(pair -> pair.task().isWaiting())
            .map(Assignment::agent)
            .collect(Collectors.toCollection(HashSet::new));
    round.carriedTasks().forEach(task -> assigned.add(task.boundAgent()));
    for (int agent = 0; agent < traffic.agentCount(); agent++) {
      boolean steps = !assigned.contains(agent);
      while (steps && traffic.endTime(agent) < horizon()) {
        steps = round.stepAside(agent, horizon(), newBudget()).isPlanned();
      }
    }
  }

  void planRandomShortPaths() {
    Roadmap roadmap = traffic.network().roadmap();
    for (int agent = 0; agent < traffic.agentCount() && !waiting.isEmpty(); agent++) {
      int vertex = traffic.endVertex(agent);
      int exits = roadmap.endEdge(vertex) - roadmap.firstEdge(vertex);
      if (exits > 0 && traffic.endTime(agent) < horizon()) {
        round.moveToward(
            agent,
            roadmap.target(roadmap.firstEdge(vertex) + round.random().nextInt(exits)),
            horizon(),
            newBudget());
      }
    }
  }

  double nextPlanningTime() {
    updateTaskSet();
    if (waiting.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    double horizon = horizon();
    return IntStream.range(0, traffic.agentCount())
        .mapToDouble(traffic::endTime)
        .filter(end -> end >= horizon && end < Double.POSITIVE_INFINITY)
        .min()
        .orElse(horizon);
  }

  /** An agent that reaches its task within the horizon is given another. */
  private void planTowardTasks(Assignment pair) {
    int agent = pair.agent();
    WaitingTask task = pair.task();
    while (traffic.endTime(agent) < horizon()) {
      if (!task.isWaiting()) {
        Optional<WaitingTask> next =
            unassigned.stream()
                .filter(other -> other.isWaiting() && round.canServe(agent, other))
                .findFirst();
        if (next.isEmpty()) {
          return;
        }
        task = next.get();
        unassigned.remove(task);
      }
      if (!round.canServe(agent, task)
          || !round.planShort(task, agent, horizon(), newBudget()).isPlanned()) {
        return;
      }
    }
  }

  private double horizon() {
    return traffic.start() + round.horizon().orElse(HORIZON);
  }

  private Budget newBudget() {
    return new Budget(round.budget().orElse(CCBS_STEPS));
  }
}
