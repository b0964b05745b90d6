package org.cplp.orchestrator.internal.execution;

import java.util.ArrayList;
import java.util.List;
import org.cplp.api.execution.Step;
import org.cplp.orchestrator.internal.plans.Conditions;
import org.cplp.orchestrator.internal.plans.Extension;
import org.cplp.orchestrator.internal.plans.PlanEnd;
import org.cplp.orchestrator.internal.state.SiteState;

/**
 * Finds what a robot must do on the spot before a move. By the clock those are just waits. By
 * precedence a wait shrinks as soon as the way is clear, so charging and turning must be steps.
 */
public final class Preparations {
  private static final double NEGLIGIBLE = 1e-9;

  private Preparations() {}

  /**
   * Returns the steps that must come before the move.
   *
   * @param end where the agent's plan ends so far
   * @param move the move as the planner saw it, with the charge that it counted on
   */
  public static List<Step> before(Extension move, PlanEnd end, SiteState state) {
    Conditions conditions = state.plans().conditions();
    if (!conditions.matter()) {
      return List.of();
    }
    double turn = move.preparation();
    double missing =
        conditions.chargeAt(move.before(), move.departure()) - conditions.chargeAfter(end, turn);
    double charging =
        conditions.chargeAfter(end, 1) > end.condition().charge()
            ? missing * conditions.typeAt(end.vertex()).battery().orElseThrow().chargeSeconds()
            : 0;
    List<Step> steps = new ArrayList<>();
    if (charging > NEGLIGIBLE) {
      steps.add(onTheSpot(Step.Kind.CHARGE, end, move.departure() - turn - charging, charging));
    }
    // Only a simulated robot must be told to turn.
    if (turn > 0 && state.services().settings().hasSimulatedRobots()) {
      steps.add(onTheSpot(Step.Kind.TURN, end, move.departure() - turn, turn));
    }
    return steps;
  }

  private static Step onTheSpot(Step.Kind kind, PlanEnd end, double begin, double seconds) {
    return new Step(kind, end.vertex(), end.vertex(), begin, begin + seconds, -1, -1);
  }
}
