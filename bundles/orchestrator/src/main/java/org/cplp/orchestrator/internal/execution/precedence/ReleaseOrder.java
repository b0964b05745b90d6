package org.cplp.orchestrator.internal.execution.precedence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Network;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.plans.CommittedPlans;
import org.cplp.orchestrator.internal.plans.PlanStep;

/**
 * Makes each agent's steps binding in turn: a move goes once the moves planned before it in its
 * space are done, or far enough ahead. A waiting agent is looked at again only when the one that it
 * waits for moves.
 */
final class ReleaseOrder {
  private final Roadmap roadmap;
  private final CommittedPlans plans;
  private final Claims claims;
  private final double releaseAhead;
  private final Map<Integer, Set<Integer>> followers = new HashMap<>();
  private final Set<Integer> woken = new LinkedHashSet<>();
  private long stepsLeft;

  /**
   * @param network one in which the move that begins first also passes first
   * @param releaseAhead seconds of driving to release beyond the step that a robot is on
   */
  ReleaseOrder(
      Network network, CommittedPlans plans, EarlyRelease earlyRelease, double releaseAhead) {
    this.plans = plans;
    this.releaseAhead = releaseAhead;
    roadmap = network.roadmap();
    claims = new Claims(network, earlyRelease);
    IntStream.range(0, plans.agentCount()).forEach(this::enter);
  }

  /** Takes in the whole plan of an agent that it does not know yet. */
  void enter(int agent) {
    AgentPlan plan = plans.of(agent);
    if (plan.isOnFloor() && !hasReleasedMove(plan)) {
      claims.stand(agent, plan.endAfter(0).vertex());
    }
    plan.steps(0, plan.size()).forEach(step -> appended(agent, step));
    plan.binding().forEach(step -> claims.release(agent, step));
  }

  /** Lets go of an agent that has no steps, and has left the floor. */
  void leave(int agent) {
    claims.stand(-1, plans.of(agent).end().vertex());
    wakeFollowers(agent);
  }

  /** Returns the first released step that the agent has not done. */
  Optional<Step> current(int agent) {
    return plans.of(agent).bindingCount() == 0
        ? Optional.empty()
        : Optional.of(plans.of(agent).step(0).step());
  }

  /** The step must be planned after every released move that it meets. */
  void appended(int agent, PlanStep step) {
    claims.add(agent, step);
    woken.add(agent);
    stepsLeft++;
  }

  void withdrawn(int agent, List<PlanStep> steps) {
    steps.forEach(step -> claims.remove(agent, step));
    stepsLeft -= steps.size();
    wakeFollowers(agent);
  }

  /** Marks the agent's current step as done. */
  void finish(int agent) {
    PlanStep step = plans.of(agent).finishFirst();
    claims.remove(agent, step);
    if (!hasReleasedMove(plans.of(agent))) {
      claims.stand(agent, step.step().target());
    }
    stepsLeft--;
    woken.add(agent);
    wakeFollowers(agent);
  }

  /** Notes that the agent has come further on its move, and returns whether any waits for that. */
  boolean moved(int agent) {
    wakeFollowers(agent);
    return !woken.isEmpty();
  }

  /**
   * Returns who keeps the agent from going on with its first step, of which it has done a share; or
   * -1.
   */
  int leaderOf(int agent, double share) {
    PlanStep first = plans.of(agent).step(0);
    if (plans.of(agent).bindingCount() == 0) {
      return claims.predecessorOf(agent, first, leader -> {});
    }
    Claims.Limit limit = first.isMove() ? claims.limitOf(agent, first) : Claims.Limit.NONE;
    return limit.share() <= share ? limit.leader() : -1;
  }

  /** Returns how many of its released steps the agent may drive, with a share of the next. */
  double safeSteps(int agent) {
    List<PlanStep> base = plans.of(agent).binding();
    for (int i = 0; i < base.size(); i++) {
      double share = base.get(i).isMove() ? claims.limitOf(agent, base.get(i)).share() : 1;
      if (share < 1) {
        return i + share;
      }
    }
    return base.size();
  }

  /**
   * Releases all that may go now, and tells of each step.
   *
   * @param followed hears of each agent that a released move is to stay behind
   */
  void release(BiConsumer<Integer, Step> receiver, IntConsumer followed) {
    List<Integer> leaders = new ArrayList<>();
    for (int agent : woken) {
      AgentPlan plan = plans.of(agent);
      while (wantsNext(plan)) {
        leaders.clear();
        int predecessor = claims.predecessorOf(agent, plan.step(plan.bindingCount()), leaders::add);
        if (predecessor >= 0) {
          followers.computeIfAbsent(predecessor, absent -> new LinkedHashSet<>()).add(agent);
          break;
        }
        leaders.forEach(followed::accept);
        PlanStep step = plan.bindNext();
        claims.release(agent, step);
        receiver.accept(agent, step.step());
      }
    }
    woken.clear();
  }

  /**
   * Returns another agent that stands, or is released to drive, too near the vertex; -1 if none.
   */
  int holderOf(int vertex, int agent) {
    return claims.holderOf(vertex, agent);
  }

  /** Returns the other agents that stand too near the vertex, or have any move there. */
  List<Integer> agentsNear(int vertex, int agent) {
    return claims.agentsNear(vertex, agent);
  }

  boolean hasSteps() {
    return stepsLeft > 0;
  }

  /**
   * A stop goes with the move to it, and a curve goes whole if it is clear. Nothing goes beyond a
   * stop or a stay on a charger, since either may fail.
   */
  private boolean wantsNext(AgentPlan plan) {
    int released = plan.bindingCount();
    if (!plan.hasTentative()
        || !plan.halt().isEmpty()
        || (released > 0 && mayFail(plan.step(released - 1).step()))) {
      return false;
    }
    PlanStep next = plan.step(released);
    return released == 0
        || !next.isMove()
        || roadmap.isBend(next.step().source())
        || plan.steps(1, released).stream().mapToDouble(move -> move.step().duration()).sum()
            < releaseAhead;
  }

  private static boolean hasReleasedMove(AgentPlan plan) {
    return plan.binding().stream().anyMatch(PlanStep::isMove);
  }

  private static boolean mayFail(Step step) {
    return step.isStop() || step.kind() == Step.Kind.CHARGE;
  }

  private void wakeFollowers(int agent) {
    woken.addAll(Objects.requireNonNullElse(followers.remove(agent), Set.of()));
  }
}
