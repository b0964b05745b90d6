package org.cplp.orchestrator.internal.call;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Planner;
import org.cplp.api.planning.Request;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.call.workspace.AgentGoal;
import org.cplp.orchestrator.internal.call.workspace.Workspace;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.plans.Extension;
import org.cplp.orchestrator.internal.services.SelectedServices;
import org.jspecify.annotations.Nullable;

/**
 * Asks the user's own short or prioritized planner which way to take to each goal. It is asked on
 * an empty floor, because on a full one every way runs into some robot's rest. The traffic shows in
 * the roadmap's cost factors instead, so a planner that heeds those keeps to the lanes that have
 * formed.
 */
final class WayProposals {
  static final List<ServiceKind> PLANNERS =
      List.of(ServiceKind.PRIORITIZED_PLANNER, ServiceKind.SHORT_PLANNER);

  // Search steps for one window and for one goal. The goals that are left wait for the next window.
  private static final int WINDOW_STEPS = 400_000;
  private static final int GOAL_STEPS = 100_000;

  /** A short plan may end short of the stop. It is then continued, up to this many times. */
  private static final int MOST_PARTS = 1000;

  private final Workspace workspace;

  /** The goal that the prioritized planner was last asked about. */
  private @Nullable AgentGoal prioritized;

  /** What the guidance last said that edges cost; empty until it has been asked. */
  private double[] prices = {};

  WayProposals(Workspace workspace) {
    this.workspace = workspace;
  }

  void notePrices(double[] costs) {
    prices = isWanted() ? costs.clone() : new double[0];
  }

  private boolean isWanted() {
    return PLANNERS.stream().anyMatch(workspace.services()::isPlugIn);
  }

  /** Gives a way to the goals that no planner has been asked about, highest priority first. */
  void propose(Map<Integer, AgentGoal> goals) {
    SelectedServices services = workspace.services();
    if (!isWanted()) {
      return;
    }
    List<AgentGoal> due =
        goals.values().stream()
            .filter(goal -> !goal.isAsked())
            .sorted(
                Comparator.comparing(goal -> requireNonNull(goal.task()), WaitingTask.BY_PRIORITY))
            .toList();
    if (due.isEmpty()) {
      return;
    }
    DraftPlans floor = workspace.draft().withoutTraffic();
    if (prices.length > 0) {
      floor.useNetwork(PricedNetwork.of(floor.network(), prices), floor.travelTimes());
    }
    Budget budget = new Budget(WINDOW_STEPS + GOAL_STEPS);
    for (int i = 0; i < due.size() && budget.remaining() >= GOAL_STEPS; i++) {
      AgentGoal goal = due.get(i);
      ServiceKind kind = ServiceKind.SHORT_PLANNER;
      if (services.isPlugIn(ServiceKind.PRIORITIZED_PLANNER)
          && (prioritized == null || !prioritized.equals(goals.get(prioritized.agent())))) {
        kind = ServiceKind.PRIORITIZED_PLANNER;
        prioritized = goal;
      }
      long work = floor.travelTimes().work();
      goal.setWay(
          services.isPlugIn(kind) ? ask(kind, goal, floor, budget.part(GOAL_STEPS)) : List.of());
      budget.spend(floor.travelTimes().work() - work);
    }
  }

  private List<Integer> ask(ServiceKind kind, AgentGoal goal, DraftPlans floor, Budget budget) {
    int agent = goal.agent();
    Request request = new Request(agent, List.of(goal.stop()), Double.POSITIVE_INFINITY, 1, budget);
    List<Integer> way = new ArrayList<>();
    floor.beginProposal(other -> other == agent ? goal.stopsLeft() : List.of());
    boolean arrived = floor.endVertex(agent) == goal.stop().vertex() || floor.isOutOfService(agent);
    for (int part = 0; part < MOST_PARTS && !arrived && budget.spend(1); part++) {
      int before = floor.proposal().size();
      if (!workspace
          .services()
          .call(kind, Planner.class, planner -> planner.plan(request, floor))
          .isPlanned()) {
        break;
      }
      for (Extension step : floor.proposal().subList(before, floor.proposal().size())) {
        if (step.agent() == agent && step.isMove() && !arrived) {
          way.add(step.edge());
          arrived = step.after().vertex() == goal.stop().vertex();
        }
      }
    }
    floor.discardAlone();
    return way;
  }
}
