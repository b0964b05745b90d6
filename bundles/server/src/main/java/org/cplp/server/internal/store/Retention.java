package org.cplp.server.internal.store;

/** Drops old history, in such a way that what is left still verifies. */
public final class Retention {
  private Retention() {}

  public static void apply(Sql sql, double keepSeconds) {
    Event.dropOld(sql);
    double cutOff = Facts.number(sql, Facts.TIME) - keepSeconds;
    if (cutOff > 0) {
      sql.update("DELETE FROM tasks WHERE finished < ?", cutOff);
      // The moves of every task that is kept are kept too.
      double from =
          sql.query(
                  "SELECT min(?1, coalesce((SELECT min(started) FROM tasks), ?1))",
                  row -> row.getDouble(1),
                  cutOff)
              .get(0);
      Agents.dropPathsBefore(sql, from);
      Facts.raise(sql, Facts.HISTORY_FROM, from);
    }
  }
}
