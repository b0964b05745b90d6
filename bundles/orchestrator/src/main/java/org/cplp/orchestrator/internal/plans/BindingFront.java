package org.cplp.orchestrator.internal.plans;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.cplp.api.internal.MinHeap;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;

/**
 * Makes steps binding as the clock nears them, so that the binding parts alone are a safe plan.
 *
 * <p>Suppose robot A's binding part ends on a vertex that robot B's binding part passes later. A
 * could not rest there. So A's next step becomes binding too, and that may affect a third robot.
 * This ends, since every whole plan ends where its robot can rest.
 */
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

  // By vertex: until when binding moves make it unsafe, and whose move that is.
  private final double[] unsafeUntil;
  private final int[] unsafeBy;

  /** By vertex, the agent whose binding part ends there. */
  private final int[] endingAt;

  private final Deque<Integer> unsettled = new ArrayDeque<>();

  /** For each agent that has new binding steps, how many it had before. */
  private final Map<Integer, Integer> countsBefore = new LinkedHashMap<>();

  public BindingFront(CommittedPlans plans, Network network) {
    this.plans = plans;
    this.network = network;
    unsafeUntil = new double[network.roadmap().vertexCount()];
    unsafeBy = new int[unsafeUntil.length];
    endingAt = new int[unsafeUntil.length];
    Arrays.fill(endingAt, -1);
    for (int agent = 0; agent < plans.agentCount(); agent++) {
      for (PlanStep step : plans.of(agent).binding()) {
        markUnsafe(agent, step);
      }
      watch(agent);
    }
  }

  /** Takes note of the agent's tail. Call this whenever it gets one. */
  public void watch(int agent) {
    AgentPlan plan = plans.of(agent);
    if (plan.hasTail()) {
      endingAt[plan.bindingEnd().vertex()] = agent;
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
    settle(agent, count);
    while (!unsettled.isEmpty()) {
      settle(unsettled.removeFirst(), 0);
    }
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

  private void settle(int agent, int leastCount) {
    AgentPlan plan = plans.of(agent);
    int before = plan.bindingCount();
    int left = plan.bindingEnd().vertex();
    while (plan.hasTail() && (plan.bindingCount() < leastCount || !canEndHere(agent, plan))) {
      markUnsafe(agent, plan.bindNext());
    }
    if (plan.bindingCount() > before) {
      countsBefore.putIfAbsent(agent, before);
      endingAt[left] = endingAt[left] == agent ? -1 : endingAt[left];
      watch(agent);
    }
  }

  /** A stop goes with the move to it, and a curve goes whole. */
  private boolean canEndHere(int agent, AgentPlan plan) {
    PlanStep next = plan.step(plan.bindingCount());
    PlanEnd end = next.before();
    boolean belongsToLast =
        next.begin() <= end.free() && (!next.isMove() || next.step().duration() == 0);
    boolean passedLater =
        unsafeBy[end.vertex()] != agent
            && unsafeUntil[end.vertex()] > end.arrival() + Conflicts.TOLERANCE;
    return !belongsToLast && !passedLater && !network.roadmap().isBend(end.vertex());
  }

  private void markUnsafe(int agent, PlanStep step) {
    if (!step.isMove()) {
      return;
    }
    Conflicts conflicts = network.conflicts();
    int place = network.placeOf(step.edge());
    for (int i = 0, n = conflicts.count(place);
        i < n && conflicts.other(place, i) < endingAt.length;
        i++) {
      int vertex = conflicts.other(place, i);
      double until = step.begin() + conflicts.until(place, i);
      if (until > unsafeUntil[vertex]) {
        unsafeUntil[vertex] = until;
        unsafeBy[vertex] = agent;
      }
      if (endingAt[vertex] >= 0 && endingAt[vertex] != agent) {
        unsettled.add(endingAt[vertex]);
      }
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
    return plan.hasTail() ? plan.step(plan.bindingCount()).begin() : Double.POSITIVE_INFINITY;
  }
}
