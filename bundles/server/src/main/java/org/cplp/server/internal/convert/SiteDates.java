package org.cplp.server.internal.convert;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import org.cplp.server.internal.store.Transaction;
import org.cplp.server.internal.tables.ClockMark;

/**
 * The real date of each time on the site's clock. That clock stands still in an outage, so the date
 * is marked whenever it starts, and whenever the two have drifted apart.
 */
public final class SiteDates {
  private static final Duration MAX_DRIFT = Duration.ofSeconds(1);

  /** Later dates need more than four digits for the year. */
  private static final double MAX_SECONDS = 1e10;

  private final NavigableMap<Double, ClockMark> marks = new ConcurrentSkipListMap<>();
  private final Queue<ClockMark> unstored = new ConcurrentLinkedQueue<>();

  public SiteDates(Collection<ClockMark> stored) {
    stored.forEach(mark -> marks.put(mark.time(), mark));
  }

  /** Returns nothing for a time before the first mark. For a future one, it expects no outage. */
  public Optional<Instant> dateOf(double time) {
    // What bears the very time of a mark happened before the clock stopped there.
    return Optional.ofNullable(marks.lowerEntry(time))
        .map(Map.Entry::getValue)
        .or(() -> Optional.ofNullable(marks.get(0.0)))
        .filter(mark -> Math.abs(time - mark.time()) / mark.rate() < MAX_SECONDS)
        .map(mark -> mark.dateOf(time));
  }

  /** Returns the time at which it will be that date, if no outage comes between. */
  public double timeOf(Instant date) {
    return marks.lastEntry().getValue().timeOf(date);
  }

  public void add(ClockMark mark) {
    marks.put(mark.time(), mark);
    unstored.add(mark);
  }

  /** The machine's clock may have been set, or the machine may have slept. */
  public void addIfDrifted(ClockMark now) {
    Instant expected = marks.lastEntry().getValue().dateOf(now.time());
    if (Duration.between(expected, now.date()).abs().compareTo(MAX_DRIFT) > 0) {
      add(now);
    }
  }

  public void store(Transaction transaction) {
    for (ClockMark mark : List.copyOf(unstored)) {
      mark.put(transaction.sql());
      transaction.afterCommit(() -> unstored.remove(mark));
    }
  }
}
