package org.cplp.orchestrator.internal.call.check;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cplp.api.model.Stop;
import org.cplp.api.motion.MotionModel;
import org.cplp.api.motion.MotionState;
import org.cplp.api.planning.Conflicts;
import org.cplp.orchestrator.internal.map.QuotedNames;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.plans.Extension;
import org.jspecify.annotations.Nullable;

/** Holds a proposal against the motion model. It knows no rule itself. */
final class RuleCheck {
  /** An agent stays at a stop for its dwell from this time on. */
  record Dwell(int agent, int vertex, double begin, double seconds) {}

  private final DraftPlans draft;
  private final Supplier<QuotedNames> names;

  RuleCheck(DraftPlans draft, Supplier<QuotedNames> names) {
    this.draft = draft;
    this.names = names;
  }

  boolean applies() {
    return draft.motion().hasRules();
  }

  /**
   * Says which rule the open proposal breaks, if any.
   *
   * @param dwells each agent's in the order in which it serves them
   * @param isOnlyAnOrder whether the times are estimates, so that a wait for another robot may fall
   *     anywhere
   */
  Optional<String> complaint(List<Dwell> dwells, boolean isOnlyAnOrder) {
    MotionModel model = draft.motion();
    Map<Integer, Deque<Dwell>> dwellsLeft =
        dwells.stream()
            .collect(Collectors.groupingBy(Dwell::agent, Collectors.toCollection(ArrayDeque::new)));
    Map<Integer, MotionState> states = new HashMap<>();
    for (Extension step : draft.proposal()) {
      MotionState state =
          states.computeIfAbsent(
              step.agent(), agent -> draft.states().before(agent, step.before()));
      if (step.isMove()) {
        if (isOnlyAnOrder && !model.mayRestAt(state.vertex())) {
          state.mayArriveUntil(step.departure());
        }
        serveBefore(step, state, dwellsLeft.get(step.agent()));
        Optional<String> broken =
            model.refusal(state, step.edge(), step.departure()).or(() -> endRefusal(step.agent()));
        if (broken.isPresent()) {
          return Optional.of(describe(step, broken.get()));
        }
        model.drive(state, step.edge(), step.departure(), step.after().arrival());
      }
    }
    return Optional.empty();
  }

  private void serveBefore(Extension move, MotionState state, @Nullable Deque<Dwell> dwells) {
    while (dwells != null
        && !dwells.isEmpty()
        && dwells.getFirst().vertex() == state.vertex()
        && dwells.getFirst().begin() <= move.departure() + Conflicts.TOLERANCE) {
      draft.motion().serve(state, new Stop(state.vertex(), dwells.removeFirst().seconds()));
    }
  }

  private Optional<String> endRefusal(int agent) {
    return draft
        .motion()
        .restRefusal(draft.endVertex(agent))
        .map(where -> "and then rests " + where);
  }

  private String describe(Extension move, String reason) {
    return String.format(
        Locale.ROOT,
        "proposed that %s leaves %s at time %.3f, %s",
        names.get().agent(move.agent()),
        names.get().vertex(move.before().vertex()),
        move.departure(),
        reason);
  }
}
