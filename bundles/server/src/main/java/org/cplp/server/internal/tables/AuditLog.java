package org.cplp.server.internal.tables;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;

/** The table of who changed what. */
public final class AuditLog {
  private static final int KEPT = 100_000;

  /**
   * One change.
   *
   * @param date on the wall clock
   * @param time on the site's clock
   * @param address the network address that the request came from
   */
  public record Entry(long id, String date, double time, String who, String address, String what) {}

  private AuditLog() {}

  public static void add(Sql sql, String who, String address, String what) {
    sql.update(
        "INSERT INTO audit (date, time, who, address, what) VALUES (?, ?, ?, ?, ?)",
        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
        SiteValues.number(sql, SiteValues.TIME),
        who,
        address,
        what);
    sql.update("DELETE FROM audit WHERE id <= (SELECT max(id) FROM audit) - ?", KEPT);
  }

  /** Returns the entries before an id, newest first. */
  public static List<Entry> page(Sql sql, long before, int limit) {
    return sql.query(
        "SELECT id, date, time, who, address, what FROM audit WHERE id < ? ORDER BY id DESC LIMIT ?",
        row ->
            new Entry(
                row.getLong(1),
                row.getString(2),
                row.getDouble(3),
                row.getString(4),
                row.getString(5),
                row.getString(6)),
        before,
        limit);
  }
}
