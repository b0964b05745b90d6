package org.cplp.orchestrator.internal.dispatch;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Facilities;
import org.cplp.orchestrator.internal.map.QuotedNames;
import org.cplp.orchestrator.internal.plans.Conditions;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.plans.Extension;

/** Holds a proposal against the rules for turning, batteries, lifts and pass-through vertices. */
final class RuleCheck {
  /** An agent stays at a stop for its dwell from this time on. */
  record Dwell(int agent, int vertex, double begin, double seconds) {}

  private static final double SECONDS = 2e-6;
  private static final double CHARGE = 1e-8;

  private final DraftPlans draft;
  private final Conditions conditions;
  private final Facilities facilities;
  private final Supplier<QuotedNames> names;

  RuleCheck(DraftPlans draft, Supplier<QuotedNames> names) {
    this.draft = draft;
    this.names = names;
    conditions = draft.conditions();
    facilities = draft.network().roadmap().facilities();
  }

  boolean applies() {
    return conditions.matter() || facilities.hasPassThrough();
  }

  /** Says which rule the open proposal breaks, if any. */
  Optional<String> complaint(List<Dwell> dwells) {
    Map<Integer, List<Dwell>> byAgent =
        dwells.stream().collect(Collectors.groupingBy(Dwell::agent));
    Map<Integer, Double> freeAtOrigin = new HashMap<>();
    Set<Integer> moved = new HashSet<>();
    for (Extension step : draft.proposal()) {
      double free =
          freeAtOrigin.computeIfAbsent(
              step.agent(), agent -> Math.max(draft.start(), step.before().free()));
      if (step.isMove()) {
        boolean isFirst = moved.add(step.agent());
        Optional<String> broken =
            brokenBy(
                step,
                isFirst ? free : step.before().arrival(),
                isFirst,
                byAgent.getOrDefault(step.agent(), List.of()));
        if (broken.isPresent()) {
          return Optional.of(
              String.format(
                  Locale.ROOT,
                  "proposed that %s leaves %s at time %.3f, %s",
                  names.get().agent(step.agent()),
                  names.get().vertex(step.before().vertex()),
                  step.departure(),
                  broken.get()));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> brokenBy(
      Extension move, double since, boolean isFirst, List<Dwell> dwells) {
    int source = move.before().vertex();
    int target = move.after().vertex();
    double spare = move.departure() - since - conditions.turnSeconds(move.before(), move.edge());
    for (Dwell dwell : dwells) {
      if (dwell.vertex() == source
          && dwell.begin() >= since - SECONDS
          && dwell.begin() <= move.departure()) {
        spare -= dwell.seconds();
      }
    }
    Optional<Battery> battery = conditions.typeAt(source).battery();
    if (spare < -SECONDS) {
      return Optional.of("before it has turned");
    }
    if (spare > SECONDS && !isFirst && facilities.isPassThrough(source)) {
      return Optional.of("after a wait on that pass-through vertex");
    }
    if (facilities.isPassThrough(draft.endVertex(move.agent()))) {
      return Optional.of("and then rests on a pass-through vertex");
    }
    if (facilities.entersLift(source, target)
        && move.departure() < conditions.liftReadyAt(move.before(), target) - SECONDS) {
      return Optional.of("before the lift can be there");
    }
    if (battery.isPresent()
        && move.after().condition().charge()
            < draft.network().metresToCharger(target) / battery.get().range() - CHARGE) {
      return Optional.of("with too little charge to reach a charger afterwards");
    }
    return Optional.empty();
  }
}
