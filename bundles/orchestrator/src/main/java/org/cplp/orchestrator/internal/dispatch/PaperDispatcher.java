package org.cplp.orchestrator.internal.dispatch;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.tasks.TaskEntry;

/** The phases as published. Tasks that no agent has a route to wait, as they do there. */
public final class PaperDispatcher implements Dispatcher {
  /** How many agents are tried for each task: the paper's alpha. */
  private static final int AGENTS_TRIED = 5;

  /** Stands for the paper's 25 ms. */
  private static final int CCBS_STEPS = 50_000;

  private static final double HORIZON = 1;

  private final Workspace workspace;
  private final DraftPlans draft;
  private final ProposalChecker proposals;
  private final Random random;
  private final NavigableSet<TaskEntry> waiting = new TreeSet<>(TaskEntry.BY_PRIORITY);
  private final NavigableSet<TaskEntry> unassigned = new TreeSet<>(TaskEntry.BY_PRIORITY);
  private double prioritizedUntil = NEGATIVE_INFINITY;

  public PaperDispatcher(Workspace workspace, Random random) {
    this.workspace = workspace;
    this.random = random;
    draft = workspace.draft();
    proposals = new ProposalChecker(workspace, this);
  }

  @Override
  public double lookahead() {
    return workspace
        .services()
        .lookahead(Math.max(StrictMath.pow(draft.agentCount(), 1.25), 500) / 1000);
  }

  @Override
  public void admit(TaskEntry entry) {
    if (workspace.brokenLeg(entry) < 0) {
      waiting.add(entry);
    } else {
      workspace.tasks().block(entry, BlockReasons.noRoute(workspace, entry));
    }
  }

  @Override
  public void forget(TaskEntry entry) {
    waiting.remove(entry);
    unassigned.remove(entry);
  }

  @Override
  public void planChanged(int agent) {
    TaskEntry carried = workspace.tasks().carriedBy(agent);
    if (carried != null) {
      waiting.add(carried);
    }
  }

  @Override
  public void beginCall() {
    workspace.freeAgents().newlyFree().clear();
  }

  @Override
  public boolean hasPrioritizedPair() {
    return prioritizedUntil > draft.start() + Conflicts.TOLERANCE;
  }

  @Override
  public void planPrioritizedPair() {
    prioritizedUntil = NEGATIVE_INFINITY;
    Map<TaskEntry, Arrivals> arrivals = new HashMap<>();
    for (int round = 0; round < AGENTS_TRIED; round++) {
      for (TaskEntry entry : List.copyOf(waiting)) {
        int agent = arrivals.computeIfAbsent(entry, workspace::arrivals).next(POSITIVE_INFINITY);
        if (agent >= 0
            && proposals
                .whole(
                    ServiceKind.PRIORITIZED_PLANNER, new Assignment(entry, agent), 1, newBudget())
                .isPlanned()) {
          prioritizedUntil = entry.completionTime();
          return;
        }
      }
    }
  }

  @Override
  public List<Assignment> assignTasks() {
    List<TaskEntry> offered = waiting.stream().filter(entry -> !entry.isCarried()).toList();
    int[] agents = new TaskOffer(workspace, offered).assign();
    List<Assignment> pairs = new ArrayList<>();
    unassigned.clear();
    int index = 0;
    for (TaskEntry entry : waiting) {
      int agent = entry.isCarried() ? entry.boundAgent() : agents[index++];
      if (agent >= 0) {
        pairs.add(new Assignment(entry, agent));
      } else {
        unassigned.add(entry);
      }
    }
    return pairs;
  }

  @Override
  public void extendPlans(List<Assignment> pairs) {
    if (prioritizedUntil > NEGATIVE_INFINITY) {
      pairs.forEach(this::planShortPaths);
      planAgentsWithoutTask(pairs);
    } else if (!waiting.isEmpty()) {
      planRandomShortPaths();
    }
  }

  @Override
  public double nextPlanningTime() {
    if (waiting.isEmpty()) {
      return POSITIVE_INFINITY;
    }
    double horizon = horizon();
    return IntStream.range(0, draft.agentCount())
        .mapToDouble(draft::endTime)
        .filter(end -> end >= horizon && end < POSITIVE_INFINITY)
        .min()
        .orElse(horizon);
  }

  @Override
  public boolean answersEveryRelease() {
    return false;
  }

  private void planShortPaths(Assignment pair) {
    int agent = pair.agent();
    TaskEntry entry = pair.entry();
    while (draft.endTime(agent) < horizon()) {
      if (!entry.isWaiting()) {
        Optional<TaskEntry> next =
            unassigned.stream().filter(other -> workspace.canServe(agent, other)).findFirst();
        if (next.isEmpty()) {
          return;
        }
        entry = next.get();
        unassigned.remove(entry);
      }
      if (!workspace.canServe(agent, entry)
          || !proposals.toward(new Assignment(entry, agent), horizon(), newBudget()).isPlanned()) {
        return;
      }
    }
  }

  /** They come last, and step to the nearest free place until their plans reach the horizon. */
  private void planAgentsWithoutTask(List<Assignment> pairs) {
    Set<Integer> assigned =
        pairs.stream()
            .filter(pair -> pair.entry().isWaiting())
            .map(Assignment::agent)
            .collect(Collectors.toSet());
    for (int agent = 0; agent < draft.agentCount(); agent++) {
      boolean steps = !assigned.contains(agent) && workspace.tasks().carriedBy(agent) == null;
      while (steps && draft.endTime(agent) < horizon()) {
        steps = proposals.withoutTask(agent, horizon(), newBudget()).isPlanned();
      }
    }
  }

  private void planRandomShortPaths() {
    Roadmap roadmap = draft.network().roadmap();
    for (int agent = 0; agent < draft.agentCount(); agent++) {
      int vertex = draft.endVertex(agent);
      int exits = roadmap.endEdge(vertex) - roadmap.firstEdge(vertex);
      if (exits > 0 && draft.endTime(agent) < horizon()) {
        proposals.wander(
            agent,
            roadmap.target(roadmap.firstEdge(vertex) + random.nextInt(exits)),
            horizon(),
            newBudget());
      }
    }
  }

  private double horizon() {
    return draft.start() + workspace.services().horizon(HORIZON);
  }

  private Budget newBudget() {
    return new Budget(workspace.services().budget(CCBS_STEPS));
  }
}
