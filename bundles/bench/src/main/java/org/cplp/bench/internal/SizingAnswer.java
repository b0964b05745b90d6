package org.cplp.bench.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.cplp.api.simulation.Summary;

/**
 * Says how many robots are enough, or why no fleet that was tried is.
 *
 * @param chosen the smallest fleet that does nearly as well as the best
 */
record SizingAnswer(FleetTrial chosen, List<String> notes) {
  /** A fleet does nearly as well if its mean service time is within this share of the best. */
  private static final double GOOD_ENOUGH = 0.15;

  /** Judges trials that go from the smallest fleet to the largest. */
  static SizingAnswer of(List<FleetTrial> trials) {
    FleetTrial best =
        Collections.min(
            trials.stream().filter(trial -> !trial.isAbandoned()).toList(), FleetTrial.BY_MERIT);
    FleetTrial chosen =
        trials.stream().filter(trial -> isNearlyAsGood(trial, best)).findFirst().orElse(best);
    Summary summary = chosen.summary();
    if (summary.completed() == 0) {
      return new SizingAnswer(
          chosen, List.of("No fleet tried is enough: none completes a task. 'cplp run' says why."));
    }
    boolean isLargest = summary.agents() == trials.get(trials.size() - 1).summary().agents();
    List<String> notes = new ArrayList<>();
    if (!chosen.shortfall().isEmpty()) {
      notes.add(
          "No fleet tried is enough. The fleet of "
              + chosen.name()
              + " "
              + chosen.shortfall()
              + (isLargest ? "." : ", and larger ones do little or no better."));
      if (summary.completed() < summary.tasks()) {
        notes.add("'cplp run' says why tasks are left undone.");
      }
    } else if (isLargest && chosen.backlog().isBatch()) {
      notes.add(
          String.format(
              Locale.ROOT,
              "No fleet tried is known to be enough: the tasks all come at once, and the quickest fleet is that of %s. It ends at %,.0f s.",
              chosen.name(),
              summary.makespan()));
    } else {
      notes.add(
          String.format(
              Locale.ROOT,
              "%s %s enough: %s, and none is late. A task takes %.1f s on average, within 15%% of the best, which is %.1f s with %s.",
              chosen.name(),
              summary.agents() == 1 ? "is" : "are",
              chosen.backlog().isBatch()
                  ? "all tasks are completed"
                  : "tasks are completed as fast as they come",
              summary.serviceMean(),
              best.summary().serviceMean(),
              best.name()));
    }
    if (isLargest) {
      notes.add("That is the largest fleet tried, so more robots may still help.");
    }
    return new SizingAnswer(chosen, notes);
  }

  private static boolean isNearlyAsGood(FleetTrial trial, FleetTrial best) {
    return !trial.isAbandoned()
        && trial.summary().completed() == best.summary().completed()
        && trial.summary().missedDeadlines() == best.summary().missedDeadlines()
        && trial.backlog().grows() == best.backlog().grows()
        && trial.summary().serviceMean() <= (1 + GOOD_ENOUGH) * best.summary().serviceMean();
  }
}
