package org.cplp.server.internal.tables;

import org.cplp.server.internal.store.Sql;

/** The unfinished tasks whose times were given as real dates. */
public final class DatedTasks {
  /** The latest time that a release may have. */
  private static final double LATEST = 2e9;

  /** A release at the very time of a start would count as before the outage. */
  private static final double SOON = 1e-3;

  private static final String UNFINISHED = "status IN ('open', 'blocked')";

  private DatedTasks() {}

  public static boolean exist(Sql sql) {
    return !sql.query(
            "SELECT 1 FROM tasks WHERE "
                + UNFINISHED
                + " AND coalesce(release_date, deadline_date) IS NOT NULL LIMIT 1",
            row -> true)
        .isEmpty();
  }

  /** Sets their times to what their dates will be on a clock that runs on from this mark. */
  public static void retime(Sql sql, ClockMark now) {
    sql.update(
        "UPDATE tasks SET body = json_set(body, '$.release', min(?5, ?1 + max(?4, ?3 * (release_date - ?2) / 1000.0)))"
            + " WHERE "
            + UNFINISHED
            + " AND release_date IS NOT NULL AND json_extract(body, '$.release') > ?1",
        now.time(),
        now.date().toEpochMilli(),
        now.rate(),
        SOON,
        LATEST);
    sql.update(
        "UPDATE tasks SET body = json_set(body, '$.deadline', ?1 + ?3 * (deadline_date - ?2) / 1000.0)"
            + " WHERE "
            + UNFINISHED
            + " AND deadline_date IS NOT NULL",
        now.time(),
        now.date().toEpochMilli(),
        now.rate());
  }
}
