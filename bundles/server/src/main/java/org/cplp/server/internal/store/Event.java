package org.cplp.server.internal.store;

import java.util.List;

/**
 * A stored change, as clients are told of it.
 *
 * @param data one line of JSON
 */
public record Event(long id, String type, String data) {
  /** How many of the latest can be resumed from. */
  public static final int KEPT = 50_000;

  public static long lastId(Sql sql) {
    return sql.query("SELECT coalesce(max(id), 0) FROM events", row -> row.getLong(1)).get(0);
  }

  public static List<Event> all(Sql sql) {
    return sql.query(
        "SELECT id, type, data FROM events ORDER BY id",
        row -> new Event(row.getLong(1), row.getString(2), row.getString(3)));
  }

  void insert(Sql sql) {
    sql.update("INSERT INTO events VALUES (?, ?, ?)", id, type, data);
  }

  public static void dropOld(Sql sql) {
    sql.update("DELETE FROM events WHERE id <= ?", lastId(sql) - KEPT);
  }
}
