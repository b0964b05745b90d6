package org.cplp.planner.window.internal.commit;

import static org.cplp.planner.window.internal.tuning.Tuning.PACE_WEIGHT;
import static org.cplp.planner.window.internal.tuning.Tuning.STANDING_STEPS;

import java.util.ArrayList;
import java.util.List;
import org.cplp.api.execution.Step;
import org.jspecify.annotations.Nullable;

/** Notices the robots that have moves, and have long finished none. */
final class Standstills {
  /** One robot's first step, and since when it has been that. */
  private static final class Watch {
    @Nullable Step first;
    double since;
    boolean isReported;
  }

  private final List<Watch> watches = new ArrayList<>();
  private final double stepSeconds;

  /** The seconds that moves have lately taken beyond their duration, waits for others included. */
  private double usualExcess;

  Standstills(double stepSeconds) {
    this.stepSeconds = stepSeconds;
  }

  /** Returns about how long the fleet takes for one step. */
  double usualSeconds() {
    return stepSeconds + usualExcess;
  }

  /** Takes in the steps that the agent has yet to do. */
  void note(int agent, List<Step> steps, double now) {
    while (watches.size() <= agent) {
      watches.add(new Watch());
    }
    Watch watch = watches.get(agent);
    Step before = watch.first;
    Step first = steps.isEmpty() ? null : steps.get(0);
    if (before == null
        || first == null
        || before.source() != first.source()
        || before.target() != first.target()
        || before.kind() != first.kind()) {
      if (before != null && before.isMove()) {
        // One long stand must not make standing usual.
        double excess =
            Math.min(now - watch.since - before.duration(), STANDING_STEPS * usualSeconds());
        usualExcess =
            Math.max(0, usualExcess + PACE_WEIGHT / watches.size() * (excess - usualExcess));
      }
      watch.first = first;
      watch.since = now;
      watch.isReported = false;
    }
  }

  /**
   * Returns for how many seconds its first step has been overdue, if it counts as standing;
   * otherwise 0.
   */
  double standingFor(int agent, double now) {
    Watch watch = watches.get(agent);
    double overdue = watch.first == null ? 0 : now - watch.since - watch.first.duration();
    return overdue > STANDING_STEPS * usualSeconds() ? overdue : 0;
  }

  /** Returns true once for each time that the agent comes to stand. */
  boolean takeNews(int agent, double now) {
    boolean isNews = !watches.get(agent).isReported && standingFor(agent, now) > 0;
    watches.get(agent).isReported |= isNews;
    return isNews;
  }
}
