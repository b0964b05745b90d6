package org.cplp.planner.window.internal;

import static org.cplp.planner.window.internal.tuning.Tuning.AGENTS_COVERED;
import static org.cplp.planner.window.internal.tuning.Tuning.HARD_IMPROVEMENT_STEPS;
import static org.cplp.planner.window.internal.tuning.Tuning.IMPROVEMENT_STEPS;
import static org.cplp.planner.window.internal.tuning.Tuning.MAX_LIVE_TURNS;
import static org.cplp.planner.window.internal.tuning.Tuning.STEPS_PER_FURTHER_AGENT;

import java.util.Optional;
import java.util.OptionalDouble;
import org.cplp.api.dispatch.WindowPlanner;
import org.cplp.api.dispatch.WindowRequest;
import org.cplp.api.internal.Providers;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Draft;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.Network;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * Plans a window of a few moves for every robot. It fills the window by priority inheritance with
 * backtracking (PIBT; Okumura and others, 2022), along guides that are priced by the traffic. The
 * improver service then replans small groups, as a large neighbourhood search does.
 */
@Component(property = Providers.BUILT_IN + "=true")
@Named("pibt")
@ServiceRanking(-10)
public final class PibtWindowPlanner implements WindowPlanner {
  /** What is kept for one site. */
  private static final class Memory {
    @Nullable FleetWindow window;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Networks are replaced, never changed.
  public double plan(WindowRequest request, Draft draft) {
    Memory memory = request.memory(Memory.class, Memory::new);
    FleetWindow window = memory.window;
    if (window == null || window.network() != draft.network()) {
      window = new FleetWindow(draft, request);
      if (memory.window != null) {
        window.continueFrom(memory.window, request);
      }
      memory.window = window;
    }
    window.takeGoals(request.goals());
    if (window.timeline().isDue(request, draft)) {
      window.advance(request, draft);
      window.extend();
      improve(window, request, window.hasTurns() || draft.isByPrecedence());
      window.timeline().commit(draft);
    }
    window.reportStalls(request);
    return window.timeline().nextCall(request.start());
  }

  @Override
  public Optional<String> whyUnfit(Network network) {
    return CloseVertices.prevail(network)
        ? Optional.of("robots on neighbouring vertices mostly overlap, or are within the margin")
        : Optional.empty();
  }

  /** A simulated call has a fixed number of steps. A live one works until half its time is gone. */
  private static void improve(FleetWindow window, WindowRequest request, boolean isHard) {
    OptionalDouble left = request.secondsLeft();
    int usual =
        (isHard ? HARD_IMPROVEMENT_STEPS : IMPROVEMENT_STEPS)
            + STEPS_PER_FURTHER_AGENT * Math.max(0, request.goals().size() - AGENTS_COVERED);
    int steps = request.budget().orElse(usual);
    if (left.isEmpty()) {
      request.improve(window.window(), new Budget(steps));
      return;
    }
    for (int turn = 0;
        turn < MAX_LIVE_TURNS && request.secondsLeft().orElse(0) > left.getAsDouble() / 2;
        turn++) {
      request.improve(window.window(), new Budget(steps));
    }
  }
}
