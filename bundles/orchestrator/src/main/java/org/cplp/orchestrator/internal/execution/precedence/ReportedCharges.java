package org.cplp.orchestrator.internal.execution.precedence;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cplp.api.execution.Step;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.plans.Conditions;
import org.cplp.orchestrator.internal.plans.PlanEnd;
import org.cplp.orchestrator.internal.state.SiteState;

/** The charges that robots have reported, until the next revision takes them into the plans. */
final class ReportedCharges {
  /** A smaller difference from the planned charge is not worth a revision. */
  private static final double TOLERANCE = 0.02;

  /**
   * A robot that has less than expected is planned anew, once it would come to a charger with less
   * than this.
   */
  private static final double RESERVE = 0.07;

  private final SiteState state;
  private final Map<Integer, Double> pending = new TreeMap<>();

  ReportedCharges(SiteState state) {
    this.state = state;
  }

  /** Returns whether the report calls for a revision. */
  boolean take(int agent, double charge, double now) {
    AgentPlan plan = state.plans().of(agent);
    Conditions conditions = state.plans().conditions();
    PlanEnd origin = plan.endAfter(0);
    double planned =
        plan.size() == 0 ? conditions.chargeAt(origin, now) : origin.condition().charge();
    pending.remove(agent);
    if (conditions.typeAt(origin.vertex()).battery().isPresent()
        && !isCharging(plan)
        && Math.abs(charge - planned) >= TOLERANCE) {
      pending.put(agent, charge);
    }
    return pending.containsKey(agent);
  }

  /** Returns the agents whose new charge calls for new plans. */
  Set<Integer> apply(double now) {
    Set<Integer> affected = new TreeSet<>();
    pending.forEach(
        (agent, charge) -> {
          AgentPlan plan = state.plans().of(agent);
          if (!isCharging(plan)) {
            boolean hasMore = charge > plan.endAfter(0).condition().charge();
            plan.setCharge(charge, now);
            state.publishCondition(agent, plan.endAfter(0));
            // With more charge, a robot may be able to do a task that is blocked.
            if (hasMore
                ? plan.size() == 0 && state.tasks().blockedCount() > 0
                : plan.hasTentative() && runsLow(plan)) {
              affected.add(agent);
            }
          }
        });
    pending.clear();
    return affected;
  }

  /** Returns whether the plan holds, up to its next stay on a charger, if this one ends early. */
  static boolean suffices(SiteState state, int agent, double charge) {
    AgentPlan plan = state.plans().of(agent);
    double missing = plan.endAfter(1).condition().charge() - charge;
    return IntStream.range(1, plan.size())
        .takeWhile(step -> plan.step(step).step().kind() != Step.Kind.CHARGE)
        .mapToObj(step -> plan.endAfter(step + 1))
        .allMatch(end -> reachesCharger(state, end, missing));
  }

  /** The step already counts the charge that such a robot gains. */
  private static boolean isCharging(AgentPlan plan) {
    return plan.bindingCount() > 0 && plan.step(0).step().kind() == Step.Kind.CHARGE;
  }

  private boolean runsLow(AgentPlan plan) {
    return IntStream.rangeClosed(1, plan.size())
        .mapToObj(plan::endAfter)
        .anyMatch(end -> !reachesCharger(state, end, RESERVE));
  }

  /** Returns whether the robot could still reach a charger from there, with this much less. */
  private static boolean reachesCharger(SiteState state, PlanEnd end, double less) {
    return state.map().motion().reachesCharger(end.vertex(), end.condition().charge() - less);
  }
}
