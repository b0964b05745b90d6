package org.cplp.api.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;

/**
 * How far ahead a site can plan. A job cannot hold these limits itself, because stored jobs that
 * break them must still be read.
 */
public final class TimeLimits {
  /** No plan goes beyond this time. It leaves room for a task that is released at the last one. */
  public static final double LATEST_PLAN = 2 * Quantities.MAX_TIME;

  private TimeLimits() {}

  /** Returns the seconds of all the dwells. */
  public static double dwell(List<Stop> stops) {
    double seconds = 0;
    for (Stop stop : stops) {
      seconds += stop.dwell();
    }
    return seconds;
  }

  /** Says so if the task's stops alone take longer than can be planned. */
  public static Optional<String> whyTooLong(Task task) {
    double seconds = dwell(task.stops());
    return seconds <= Quantities.MAX_TIME
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "the job's dwells add up to %,.0f s, but at most 2e9 s can be planned",
                Math.ceil(seconds)));
  }

  /** Throws an {@link InvalidInputException} for a new task that is too long. */
  public static void check(Task task) {
    Optional<String> cause = whyTooLong(task);
    if (cause.isPresent()) {
      throw new InvalidInputException(
          task.id().isEmpty() ? cause.get() : "\"" + task.id() + "\": " + cause.get());
    }
  }
}
