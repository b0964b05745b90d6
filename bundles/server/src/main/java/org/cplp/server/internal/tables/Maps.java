package org.cplp.server.internal.tables;

import java.util.List;
import java.util.Optional;
import org.cplp.server.internal.store.Sql;

/**
 * The table of a site's maps. Vertex and edge numbers hold for one map, so each waypoint is read
 * with the map of its time.
 */
public final class Maps {
  /**
   * One map.
   *
   * @param number counts from 1
   * @param since when it came into use
   * @param firstTask the number of the first task that was submitted under it
   */
  public record Row(int number, double since, int firstTask) {}

  private Maps() {}

  /**
   * Returns the maps that history is kept for, oldest first. A folder of version 1.0 has none yet.
   */
  public static List<Row> all(Sql sql) {
    return sql.query(
        "SELECT number, since, first_task FROM maps ORDER BY number",
        row -> new Row(row.getInt(1), row.getDouble(2), row.getInt(3)));
  }

  public static Row current(Sql sql) {
    return all(sql).stream().reduce((older, newer) -> newer).orElse(new Row(1, 0, 0));
  }

  /** Returns the map as an instance file. */
  public static Optional<String> text(Sql sql, int number) {
    return sql
        .query("SELECT text FROM maps WHERE number = ?", row -> row.getString(1), number)
        .stream()
        .findFirst();
  }

  public static void put(Sql sql, Row map, String text) {
    sql.update(
        "INSERT OR REPLACE INTO maps VALUES (?, ?, ?, ?)",
        map.number(),
        map.since(),
        map.firstTask(),
        text);
  }

  /** Drops the maps whose use ended before the time. */
  static void dropBefore(Sql sql, double time) {
    sql.update(
        "DELETE FROM maps WHERE number < (SELECT max(number) FROM maps WHERE since <= ?)", time);
  }
}
