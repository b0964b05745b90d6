package org.cplp.server.internal.tables;

import org.cplp.server.internal.store.Event;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;

/**
 * Drops old history, in such a way that what is left still verifies. It works in small batches,
 * because requests wait for the same transaction.
 */
public final class Retention {
  private static final int MAX_TASKS = 2000;
  private static final int MAX_WAYPOINTS = 20_000;
  private static final int MAX_PAGES = 1000;

  private Retention() {}

  /** Drops one batch, gives free pages back to the disk, and returns whether more is due. */
  public static boolean apply(Sql sql, double keepSeconds) {
    Event.dropOld(sql);
    double cutOff = SiteValues.number(sql, SiteValues.TIME) - keepSeconds;
    boolean more = false;
    if (cutOff > 0) {
      more =
          sql.update(
                  "DELETE FROM tasks WHERE number IN (SELECT number FROM tasks WHERE finished < ? ORDER BY finished LIMIT ?)",
                  cutOff,
                  MAX_TASKS)
              == MAX_TASKS;
      // The moves of every task that is kept are kept too.
      double from =
          sql.query(
                  "SELECT min(?1, coalesce((SELECT min(started) FROM tasks), ?1))",
                  row -> row.getDouble(1),
                  cutOff)
              .get(0);
      more |= Agents.dropPathsBefore(sql, from, MAX_WAYPOINTS) == MAX_WAYPOINTS;
      SiteValues.raise(sql, SiteValues.HISTORY_FROM, from);
      Maps.dropBefore(sql, from);
    }
    int free = sql.query("PRAGMA freelist_count", row -> row.getInt(1)).get(0);
    sql.execute("PRAGMA incremental_vacuum(" + MAX_PAGES + ")");

    return more || free > MAX_PAGES;
  }
}
