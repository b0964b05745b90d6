package org.cplp.server.internal.live;

import java.util.function.DoubleSupplier;
import org.cplp.server.internal.convert.SiteDates;
import org.cplp.server.internal.store.Dates;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.store.Transaction;
import org.cplp.server.internal.tables.ClockMark;

/** The site's time: the wall clock's, scaled, and standing still while it is held. */
public final class SiteClock implements DoubleSupplier {
  private final double scale;
  private final SiteDates dates;
  private double base;
  private long baseNanos;
  private boolean running;

  SiteClock(Sql sql, double scale) {
    base = SiteValues.number(sql, SiteValues.TIME);
    this.scale = scale;
    dates = new SiteDates(ClockMark.all(sql));
    dates.add(new ClockMark(base, Dates.now(), scale));
  }

  public SiteDates dates() {
    return dates;
  }

  @Override
  public synchronized double getAsDouble() {
    return running ? base + scale * (System.nanoTime() - baseNanos) / 1e9 : base;
  }

  /** Returns the site's seconds per second. */
  public synchronized double rate() {
    return running ? scale : 0;
  }

  synchronized void setRunning(boolean value) {
    base = getAsDouble();
    baseNanos = System.nanoTime();
    if (value && !running) {
      dates.add(new ClockMark(base, Dates.now(), scale));
    }
    running = value;
  }

  /** Stores the time, and what has become known of its dates. */
  void store(Transaction transaction) {
    SiteValues.raise(transaction.sql(), SiteValues.TIME, readAndMark());
    dates.store(transaction);
  }

  private synchronized double readAndMark() {
    double time = getAsDouble();
    if (running) {
      dates.addIfDrifted(new ClockMark(time, Dates.now(), scale));
    }
    return time;
  }
}
