package org.cplp.orchestrator.internal.execution;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Visit;
import org.cplp.api.planning.Network;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.plans.PlanEnd;
import org.cplp.orchestrator.internal.plans.PlanStep;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;

/**
 * Withdraws the tentative steps that a change to the site affects, and no others.
 *
 * <p>Tentative steps are cut at the first place where its robot can rest in no one's way. If there
 * is no such place, all of them go. The robots that would then run into that one lose their
 * tentative steps in turn.
 */
public final class PlanWithdrawal {
  /** The agent may keep up to {@code most} steps, and would like to keep {@code least}. */
  private record Cut(int agent, int least, int most) {}

  private final SiteState state;
  private final ExecutionMode mode;
  private final Deque<Cut> cuts = new ArrayDeque<>();
  private final Map<Integer, Integer> counts = new TreeMap<>();
  private final Set<TaskEntry> visits = new LinkedHashSet<>();

  public PlanWithdrawal(SiteState state, ExecutionMode mode) {
    this.state = state;
    this.mode = mode;
  }

  public void forClosed(Set<Integer> edges, double now) {
    IntStream.range(0, state.plans().agentCount())
        .forEach(agent -> cutBefore(agent, step -> edges.contains(step.edge())));
    run("a lane was closed", now);
  }

  public void forNewAgent(int agent, double now) {
    makeWayFor(agent);
    run("a robot joined", now);
  }

  /** Spares the agent the rest of its way to a task, but leaves it the jobs that come before. */
  public void forCancelled(int agent, TaskEntry cancelled, double now) {
    AgentPlan plan = state.plans().of(agent);
    int first = plan.firstTentative(step -> step.step().task() == cancelled.number());
    if (cancelled.task() instanceof Visit visit
        && visit.vertex() == state.roadmap().siteVertex(plan.end().vertex())
        && plan.hasTentative()) {
      first = plan.size() - 1;
    }
    int least = first;
    while (least > plan.bindingCount() && !plan.step(least - 1).step().isStop()) {
      least--;
    }
    if (first >= 0) {
      cuts.add(new Cut(agent, least, first));
    }
    state.plans().markWithdrawn(agent);
    run("a job was cancelled", now);
  }

  /** Leaves the agent from {@code least} to {@code most} steps, or else only its binding ones. */
  public void withdraw(int agent, int least, int most, String cause, double now) {
    cuts.add(new Cut(agent, least, most));
    run(cause, now);
  }

  /** Leaves these agents only their binding steps. */
  public void withdrawAll(List<Integer> agents, String cause, double now) {
    for (int agent : agents) {
      int binding = state.plans().of(agent).bindingCount();
      cuts.add(new Cut(agent, binding, binding));
    }
    run(cause, now);
  }

  private void cutBefore(int agent, Predicate<PlanStep> test) {
    AgentPlan plan = state.plans().of(agent);
    int first = plan.firstTentative(test);
    if (first >= 0) {
      cuts.add(new Cut(agent, plan.bindingCount(), first));
    }
  }

  private void makeWayFor(int agent) {
    PlanEnd end = state.plans().of(agent).end();
    Network network = state.map().network();
    for (int other : mode.agentsPassing(agent, end)) {
      cutBefore(
          other,
          step ->
              step.isMove()
                  && network.conflicts().indexOf(end.vertex(), network.placeOf(step.edge())) >= 0);
    }
  }

  private void run(String cause, double now) {
    while (!cuts.isEmpty()) {
      apply(cuts.removeFirst());
    }
    for (TaskEntry visit : visits) {
      mode.serveInPassing(visit, (Visit) visit.task(), now);
    }
    if (!counts.isEmpty()) {
      Map<Integer, Integer> withdrawn = Collections.unmodifiableMap(new TreeMap<>(counts));
      state.events().post(listener -> listener.plansWithdrawn(withdrawn, cause));
    }
    mode.afterWithdrawal(now);
  }

  private void apply(Cut cut) {
    int agent = cut.agent();
    AgentPlan plan = state.plans().of(agent);
    if (cut.most() >= plan.size()) {
      return;
    }
    int kept =
        IntStream.rangeClosed(cut.least(), cut.most())
            .filter(
                count ->
                    canRest(
                        state.roadmap(),
                        plan.endAfter(count),
                        end -> mode.agentsPassing(agent, end)))
            .findFirst()
            .orElse(plan.bindingCount());
    List<PlanStep> withdrawn = plan.withdrawAfter(kept);
    mode.draft().withdraw(agent, withdrawn);
    mode.stepsWithdrawn(agent, withdrawn);
    reopenTasks(agent, withdrawn);
    state.plans().markWithdrawn(agent);
    counts.merge(agent, withdrawn.size(), Integer::sum);
    makeWayFor(agent);
  }

  /**
   * Returns whether a plan may be cut at this end.
   *
   * @param passing gives the other agents that would run into one that rests at an end
   */
  public static boolean canRest(
      Roadmap roadmap, PlanEnd end, Function<PlanEnd, List<Integer>> passing) {
    return !roadmap.isBend(end.vertex()) && passing.apply(end).isEmpty();
  }

  private void reopenTasks(int agent, List<PlanStep> withdrawn) {
    // Backward, so that the agent never carries two jobs.
    for (int i = withdrawn.size() - 1; i >= 0; i--) {
      Step step = withdrawn.get(i).step();
      TaskEntry job = state.tasks().get(step.task());
      if (job != null) {
        state.tasks().reopen(job, step.stop());
      }
      for (TaskEntry visit : state.tasks().visitsAt(step.target())) {
        if (visit.state().agent().equals(OptionalInt.of(agent))) {
          state.tasks().reopen(visit, 0);
          visits.add(visit);
        }
      }
    }
  }
}
