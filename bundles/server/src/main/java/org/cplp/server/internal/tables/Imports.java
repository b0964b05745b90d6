package org.cplp.server.internal.tables;

import java.util.Optional;
import org.cplp.server.internal.store.Sql;

/**
 * The table of tasks that came from the site's files. It outlives them, so that none is done twice.
 */
public final class Imports {
  private Imports() {}

  /** Returns the task as it was when it was imported. */
  public static Optional<String> bodyOf(Sql sql, String key) {
    return sql
        .query("SELECT body FROM imported WHERE key = ?", row -> row.getString(1), key)
        .stream()
        .findFirst();
  }

  public static void add(Sql sql, String key, String body) {
    sql.update("INSERT OR IGNORE INTO imported VALUES (?, ?)", key, body);
  }
}
