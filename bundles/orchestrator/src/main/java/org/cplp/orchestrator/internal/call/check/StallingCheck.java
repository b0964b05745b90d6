package org.cplp.orchestrator.internal.call.check;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.model.Battery;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Request;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.plans.Extension;

/** Finds plug-in planners whose proposals are safe, but keep robots standing for no reason. */
final class StallingCheck {
  /** Waiting that needs no reason: seconds, and times that a robot takes to drive its radius. */
  private static final double SPARE_SECONDS = 60;

  private static final double SPARE_RADII = 10;

  /** So many plans in a row that only wait must together cover a second. */
  private static final int MAX_TINY_WAITS = 100;

  private record Waits(int count, double seconds) {}

  private final DraftPlans draft;
  private final Map<Integer, Waits> waitsInARow = new HashMap<>();

  StallingCheck(DraftPlans draft) {
    this.draft = draft;
  }

  /**
   * Says what is wrong with the open proposal, if anything.
   *
   * @param ready when the request's agent was free before it
   */
  Optional<String> complaint(Request request, double ready, boolean servesAStop) {
    double driving =
        draft.proposal().stream()
            .filter(Extension::isMove)
            .mapToDouble(move -> move.after().arrival() - move.departure() + move.preparation())
            .sum();
    double end =
        draft.proposal().stream().mapToDouble(step -> step.after().free()).max().orElse(ready);
    double needed = latestSensibleEnd(request, driving);
    if (end > needed) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "kept a robot waiting until time %.0f, although the whole floor is clear before %.0f",
              end,
              needed));
    }
    if (servesAStop || driving > 0) {
      waitsInARow.remove(request.agent());
      return Optional.empty();
    }
    Waits before = waitsInARow.getOrDefault(request.agent(), new Waits(0, 0));
    Waits waits =
        new Waits(before.count() + 1, before.seconds() + draft.endTime(request.agent()) - ready);
    waitsInARow.put(request.agent(), waits.seconds() >= 1 ? new Waits(0, 0) : waits);
    return waits.seconds() < 1 && waits.count() >= MAX_TINY_WAITS
        ? Optional.of(
            "proposed "
                + MAX_TINY_WAITS
                + " plans in a row that only wait, for under a second in all")
        : Optional.empty();
  }

  /** The proposal could wait for every other plan to end, and then drive one robot at a time. */
  private double latestSensibleEnd(Request request, double driving) {
    Fleet fleet = draft.network().fleet();
    return Math.max(draft.latestEnd(), Double.isFinite(request.horizon()) ? request.horizon() : 0)
        + driving
        + request.stops().stream().mapToDouble(Stop::dwell).sum()
        + draft.typeOf(request.agent()).battery().map(Battery::chargeSeconds).orElse(0.0)
        + SPARE_SECONDS
        + SPARE_RADII * fleet.radius() / fleet.speed();
  }
}
