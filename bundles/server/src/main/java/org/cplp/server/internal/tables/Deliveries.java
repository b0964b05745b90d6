package org.cplp.server.internal.tables;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;

/** The table of webhook messages that their receivers have yet to take. */
public final class Deliveries {
  /** One message. Its id is never used again. */
  public record Row(long id, String body) {}

  private Deliveries() {}

  /**
   * Stores a message.
   *
   * @param receiver a digest of the address, which may hold a secret
   */
  public static void add(Sql sql, String receiver, String body) {
    sql.update(
        "INSERT INTO deliveries (receiver, time, body) VALUES (?, ?, ?)",
        receiver,
        SiteValues.number(sql, SiteValues.TIME),
        body);
  }

  public static List<Row> oldest(Sql sql, String receiver, int limit) {
    return sql.query(
        "SELECT id, body FROM deliveries WHERE receiver = ? ORDER BY id LIMIT ?",
        row -> new Row(row.getLong(1), row.getString(2)),
        receiver,
        limit);
  }

  public static void removeUpTo(Sql sql, String receiver, long id) {
    sql.update("DELETE FROM deliveries WHERE receiver = ? AND id <= ?", receiver, id);
  }

  /** Returns how many messages wait, by receiver. */
  public static Map<String, Integer> counts(Sql sql) {
    return sql
        .query(
            "SELECT receiver, count(*) FROM deliveries GROUP BY receiver",
            row -> Map.entry(row.getString(1), row.getInt(2)))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** Drops the messages from before the time, and returns how many. */
  public static int dropBefore(Sql sql, double time) {
    return sql.update("DELETE FROM deliveries WHERE time < ?", time);
  }
}
