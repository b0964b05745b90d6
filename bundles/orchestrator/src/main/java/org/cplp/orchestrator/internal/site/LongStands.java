package org.cplp.orchestrator.internal.site;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.orchestrator.internal.plans.AgentPlan;
import org.cplp.orchestrator.internal.plans.PlanEnd;
import org.cplp.orchestrator.internal.plans.PlanStep;
import org.cplp.orchestrator.internal.state.SiteState;

/** Where robots stand, or are planned to, for long enough to hold others up. */
final class LongStands {
  private static final double LEAST_SECONDS = 5;

  /** A stand that begins this soon after a robot would pass may be in its way too. */
  private static final double SLACK_SECONDS = 20;

  /** It has no end if the robot is halted. */
  record Stand(int agent, int vertex, double from, double until) {}

  private final Network network;
  private final double now;
  private final Map<Integer, List<Stand>> byPlace = new HashMap<>();

  LongStands(SiteState state, double now) {
    network = state.map().network();
    this.now = now;
    for (int agent = 0; agent < state.plans().agentCount(); agent++) {
      AgentPlan plan = state.plans().of(agent);
      if (plan.isOnFloor() && plan.leaveTime() > now) {
        addAll(agent, plan);
      }
    }
  }

  boolean isEmpty() {
    return byPlace.isEmpty();
  }

  /** Returns another agent's stand that keeps this one off the place between these times. */
  Optional<Stand> inWay(int agent, int place, double from, double until) {
    Conflicts conflicts = network.conflicts();
    for (int i = 0; i < conflicts.count(place); i++) {
      for (Stand stand : byPlace.getOrDefault(conflicts.other(place, i), List.of())) {
        if (stand.agent != agent && stand.until > from && stand.from <= until + SLACK_SECONDS) {
          return Optional.of(stand);
        }
      }
    }
    return Optional.empty();
  }

  private void addAll(int agent, AgentPlan plan) {
    boolean isHalted = !plan.halt().isEmpty();
    if (isHalted && !plan.keepsTime()) {
      // It may be anywhere along its released moves.
      Stand stand = new Stand(agent, plan.endAfter(0).vertex(), now, Double.POSITIVE_INFINITY);
      add(stand.vertex, stand);
      plan.binding().stream()
          .filter(PlanStep::isMove)
          .forEach(move -> add(network.placeOf(move.edge()), stand));
      return;
    }
    for (PlanStep step : plan.steps(0, plan.size())) {
      if (step.isMove()) {
        addIfLong(agent, step.before(), step.begin());
      }
    }
    addIfLong(agent, plan.end(), isHalted ? Double.POSITIVE_INFINITY : plan.end().free());
  }

  private void addIfLong(int agent, PlanEnd at, double until) {
    if (until - Math.max(now, at.arrival()) >= LEAST_SECONDS) {
      add(at.vertex(), new Stand(agent, at.vertex(), at.arrival(), until));
    }
  }

  private void add(int place, Stand stand) {
    byPlace.computeIfAbsent(place, absent -> new ArrayList<>()).add(stand);
  }
}
