package org.cplp.server.internal.store;

import java.util.List;

/** The table of robots that an operator has paused, so that a restart does not set them going. */
public final class PausedRobots {
  /** What a robot was paused with. */
  public enum Scope {
    ALONE,
    FLEET
  }

  private PausedRobots() {}

  public static void add(Sql sql, String robot, Scope scope) {
    sql.update("INSERT OR REPLACE INTO paused_robots VALUES (?, ?)", robot, scope.name());
  }

  public static void remove(Sql sql, String robot) {
    sql.update("DELETE FROM paused_robots WHERE name = ?", robot);
  }

  public static List<String> all(Sql sql, Scope scope) {
    return sql.query(
        "SELECT name FROM paused_robots WHERE scope = ?", row -> row.getString(1), scope.name());
  }
}
