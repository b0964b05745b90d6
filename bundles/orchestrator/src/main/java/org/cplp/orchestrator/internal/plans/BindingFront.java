package org.cplp.orchestrator.internal.plans;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.cplp.api.internal.CommitRule;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.planning.Network;

/** Makes steps binding as the clock nears them, by the {@link CommitRule}. */
public final class BindingFront {
  /**
   * Seconds from which a stop is long. The move to it is bound late, so that others can still go
   * first.
   */
  private static final double LONG_STOP = 20;

  private final CommittedPlans plans;
  private final Network network;

  /** Agents by the time of their first tentative step. Entries that no longer hold are skipped. */
  private final MinHeap due = new MinHeap();

  /** The same, for the agents whose first tentative step leads to a long stop. */
  private final MinHeap dueLate = new MinHeap();

  private final CommitRule rule;

  /** For each agent that has new binding steps, how many it had before. */
  private final Map<Integer, Integer> countsBefore = new LinkedHashMap<>();

  public BindingFront(CommittedPlans plans, Network network) {
    this.plans = plans;
    this.network = network;
    rule = new CommitRule(network, new BindingParts());
    for (int agent = 0; agent < plans.agentCount(); agent++) {
      for (PlanStep step : plans.of(agent).binding()) {
        addToRule(agent, step);
      }
      watch(agent);
    }
  }

  /** Takes note of the agent's tentative steps. Call this whenever it gets some. */
  public void watch(int agent) {
    AgentPlan plan = plans.of(agent);
    if (plan.hasTentative()) {
      rule.watch(agent);
      (isBoundLate(plan, plan.bindingCount()) ? dueLate : due).add(firstTentative(agent), agent);
    }
  }

  /** Returns when the first tentative step of any agent begins. */
  public double nextBegin() {
    return Math.min(earliest(due), earliest(dueLate));
  }

  /** Returns the agent with that step. There must be one. */
  public int nextAgent() {
    return earliest(due) <= earliest(dueLate) ? due.peek() : dueLate.peek();
  }

  /**
   * Returns when to bind next, given how long before their begin the usual and the late steps are
   * due.
   */
  public double nextBinding(double notice, double lateNotice) {
    return nextBegin() == Double.POSITIVE_INFINITY
        ? Double.POSITIVE_INFINITY
        : Math.min(earliest(due) - notice, earliest(dueLate) - lateNotice);
  }

  /**
   * For each agent with a tentative step up to {@code soon}, binds its steps up to {@code until}. A
   * step that leads to a long stop is bound only up to {@code imminent}.
   */
  public void bind(double soon, double until, double imminent) {
    while ((earliest(due) <= soon && !due.isEmpty())
        || (earliest(dueLate) <= imminent && !dueLate.isEmpty())) {
      boolean late = earliest(dueLate) <= imminent && !dueLate.isEmpty();
      int agent = (late ? dueLate : due).poll();
      AgentPlan plan = plans.of(agent);
      int count = plan.bindingCount() + 1;
      while (count < plan.size()
          && plan.step(count).begin() <= (isBoundLate(plan, count) ? imminent : until)) {
        count++;
      }
      bindFirst(agent, count);
    }
  }

  /**
   * Binds the agent's first steps, and whatever else it takes for all agents to be able to rest.
   */
  public void bindFirst(int agent, int count) {
    rule.commit(agent, count - plans.of(agent).bindingCount());
  }

  /** Hands over the steps that have become binding since this was last called, by agent. */
  public void takeBound(BiConsumer<Integer, List<PlanStep>> receiver) {
    if (!countsBefore.isEmpty()) {
      countsBefore.forEach(
          (agent, before) ->
              receiver.accept(
                  agent, plans.of(agent).steps(before, plans.of(agent).bindingCount())));
      countsBefore.clear();
    }
  }

  private void addToRule(int agent, PlanStep step) {
    if (step.isMove()) {
      rule.addMove(agent, step.edge(), step.begin());
    }
  }

  private static boolean isBoundLate(AgentPlan plan, int index) {
    int stop = plan.step(index).isMove() ? index + 1 : index;
    return stop < plan.size()
        && !plan.step(stop).isMove()
        && plan.step(stop).step().duration() >= LONG_STOP;
  }

  private double earliest(MinHeap agents) {
    while (!agents.isEmpty() && agents.minKey() != firstTentative(agents.peek())) {
      agents.poll();
    }
    return agents.minKey();
  }

  private double firstTentative(int agent) {
    AgentPlan plan = plans.of(agent);
    return plan.hasTentative() ? plan.step(plan.bindingCount()).begin() : Double.POSITIVE_INFINITY;
  }

  /** The plans as the rule sees them. */
  private final class BindingParts implements CommitRule.Plans {
    @Override
    public boolean hasTentative(int agent) {
      return plans.of(agent).hasTentative();
    }

    @Override
    public int endVertex(int agent) {
      return plans.of(agent).bindingEnd().vertex();
    }

    @Override
    public double arrival(int agent) {
      return plans.of(agent).bindingEnd().arrival();
    }

    /** A stop goes with the move to it, and a curve goes whole. */
    @Override
    public boolean mustGoOn(int agent) {
      PlanStep next = plans.of(agent).step(plans.of(agent).bindingCount());
      boolean belongsToLast =
          next.begin() <= next.before().free() && (!next.isMove() || next.step().duration() == 0);
      return belongsToLast || network.roadmap().isBend(next.before().vertex());
    }

    @Override
    public void commitNext(int agent) {
      addToRule(agent, plans.of(agent).bindNext());
    }

    @Override
    public void committed(int agent, int steps) {
      countsBefore.putIfAbsent(agent, plans.of(agent).bindingCount() - steps);
      watch(agent);
    }
  }
}
