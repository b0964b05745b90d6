package org.cplp.bench.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.cplp.api.simulation.Summary;

/**
 * What one fleet made of a site's tasks.
 *
 * @param completions the times at which tasks were complete, in order
 * @param isAbandoned whether the run was ended early, because a smaller fleet was far ahead
 */
record FleetTrial(
    Summary summary, Usage usage, Backlog backlog, List<Double> completions, boolean isAbandoned) {
  /** The best comes first. */
  static final Comparator<FleetTrial> BY_MERIT =
      Comparator.<FleetTrial>comparingInt(trial -> -trial.summary.completed())
          .thenComparingInt(trial -> trial.summary.missedDeadlines())
          .thenComparing(trial -> trial.backlog.grows())
          .thenComparingDouble(trial -> trial.summary.serviceMean());

  /** A rate is named as the fault only if it is below this share of the demand. */
  private static final double FULL_RATE = 0.95;

  /** Returns "1 robot", "2 robots" and so on. */
  static String robots(int count) {
    return count + (count == 1 ? " robot" : " robots");
  }

  String name() {
    return robots(summary.agents());
  }

  /** Returns what keeps the fleet from being enough; empty if nothing does. */
  String shortfall() {
    if (isAbandoned) {
      return "fell far behind a smaller fleet, so the run was ended";
    }
    List<String> faults = new ArrayList<>();
    if (summary.completed() < summary.tasks()) {
      faults.add("completes " + summary.completed() + " of the " + summary.tasks() + " tasks");
    }
    if (backlog.grows()) {
      double done = 3600 * summary.throughput();
      double coming = 3600 * summary.tasks() / backlog.span();
      faults.add(
          done < FULL_RATE * coming
              ? String.format(Locale.ROOT, "does %,.0f of %,.0f tasks an hour", done, coming)
              : String.format(Locale.ROOT, "falls up to %,.0f s behind", backlog.lag()));
    }
    int missed = summary.missedDeadlines();
    if (missed > 0) {
      faults.add("misses " + missed + (missed == 1 ? " deadline" : " deadlines"));
    }
    return String.join(" and ", faults);
  }

  String describe() {
    return name()
        + ": "
        + (shortfall().isEmpty()
            ? String.format(Locale.ROOT, "a task takes %.1f s on average", summary.serviceMean())
            : shortfall());
  }
}
