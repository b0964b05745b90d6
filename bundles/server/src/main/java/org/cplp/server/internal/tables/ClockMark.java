package org.cplp.server.internal.tables;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.cplp.server.internal.store.Sql;

/**
 * What the date was at one time on the site's clock.
 *
 * @param rate the site's seconds per real second from then on
 */
public record ClockMark(double time, Instant date, double rate) {
  public static List<ClockMark> all(Sql sql) {
    return sql.query(
        "SELECT time, date, rate FROM clock_marks",
        row ->
            new ClockMark(
                row.getDouble(1), Instant.ofEpochMilli(row.getLong(2)), row.getDouble(3)));
  }

  public void put(Sql sql) {
    sql.update(
        "INSERT OR REPLACE INTO clock_marks VALUES (?, ?, ?)", time, date.toEpochMilli(), rate);
  }

  public Instant dateOf(double other) {
    return date.plusMillis(Math.round(1000 * (other - time) / rate));
  }

  public double timeOf(Instant other) {
    return time + rate * (double) Duration.between(date, other).toMillis() / 1000;
  }
}
