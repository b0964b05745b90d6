package org.cplp.server.internal.tables;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.cplp.server.internal.store.Dates;
import org.cplp.server.internal.store.Sql;

/** The tasks that need attention: those that are blocked, and those that are late. */
public final class TaskAlerts {
  /** Seconds for which a job that was completed late stays an alert. */
  private static final double LATE_SHOWN = 900;

  private static final String LATE =
      "SELECT number FROM tasks WHERE status IN ('open', 'blocked') AND json_extract(body, '$.deadline') < ?1"
          + " UNION SELECT number FROM tasks WHERE finished > ?2 AND service IS NOT NULL AND json_extract(body, '$.deadline') < finished";

  /**
   * One task.
   *
   * @param since on the site's clock; NaN if it is not known
   * @param date the same, where it was given as a date
   */
  public record Row(String id, String message, double since, Optional<Instant> date) {}

  private TaskAlerts() {}

  /** Returns the newest. */
  public static List<Row> blocked(Sql sql, int limit) {
    return sql.query(
        "SELECT id, reason AS message, blocked_since AS since, NULL AS date FROM tasks WHERE status = 'blocked' ORDER BY number DESC LIMIT ?",
        TaskAlerts::read,
        limit);
  }

  /**
   * Returns the newest that are unfinished past their deadlines, or have just been completed late.
   */
  public static List<Row> late(Sql sql, double now, int limit) {
    return sql.query(
        "SELECT id, iif(finished <= ?1, 'it was completed after its deadline', 'its deadline has passed') AS message,"
            + " json_extract(body, '$.deadline') AS since, deadline_date AS date"
            + " FROM tasks WHERE number IN ("
            + LATE
            + ") ORDER BY number DESC LIMIT ?3",
        TaskAlerts::read,
        now,
        now - LATE_SHOWN,
        limit);
  }

  public static int count(Sql sql, double now) {
    return sql.query(
            "SELECT (SELECT count(*) FROM tasks WHERE status = 'blocked') + (SELECT count(*) FROM ("
                + LATE
                + "))",
            row -> row.getInt(1),
            now,
            now - LATE_SHOWN)
        .get(0);
  }

  private static Row read(ResultSet row) throws SQLException {
    return new Row(
        row.getString("id"),
        row.getString("message"),
        row.getObject("since") == null ? Double.NaN : row.getDouble("since"),
        Dates.read(row, "date"));
  }
}
