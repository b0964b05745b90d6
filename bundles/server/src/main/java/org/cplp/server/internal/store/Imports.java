package org.cplp.server.internal.store;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.model.Job;
import org.cplp.api.model.Task;

/**
 * The table of tasks that came from the site's files. It outlives them, so that none is done twice.
 */
public final class Imports {
  private final Map<String, Integer> occurrences = new HashMap<>();

  /** Returns the key of a file's next task: its id or, failing that, its content and a count. */
  public String keyOfNext(Task task, String body) {
    return task instanceof Job job && !job.id().isEmpty()
        ? "id:" + job.id()
        : occurrences.merge(body, 1, Integer::sum) + ":" + body;
  }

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
