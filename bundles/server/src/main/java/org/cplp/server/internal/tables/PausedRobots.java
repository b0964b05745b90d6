package org.cplp.server.internal.tables;

import java.util.List;
import java.util.Set;
import org.cplp.server.internal.store.Sql;

/** The table of robots that an operator has paused, so that a restart does not set them going. */
public final class PausedRobots {
  /** Why a robot is listed. */
  public enum Scope {
    /** An operator has paused or stopped this robot. */
    ALONE,
    /** It was out of work when the fleet was stopped, so it does not go on with the fleet. */
    OUT_OF_WORK
  }

  private PausedRobots() {}

  public static void add(Sql sql, String robot, Scope scope) {
    sql.update("INSERT OR REPLACE INTO paused_robots VALUES (?, ?)", robot, scope.name());
  }

  /** This also drops the rows in which version 1.1 listed the robots that were at work. */
  public static void setOutOfWork(Sql sql, Set<String> robots) {
    sql.update("DELETE FROM paused_robots WHERE scope <> ?", Scope.ALONE.name());
    robots.forEach(
        robot ->
            sql.update(
                "INSERT OR IGNORE INTO paused_robots VALUES (?, ?)",
                robot,
                Scope.OUT_OF_WORK.name()));
  }

  public static void remove(Sql sql, String robot) {
    sql.update("DELETE FROM paused_robots WHERE name = ?", robot);
  }

  public static List<String> all(Sql sql, Scope scope) {
    return sql.query(
        "SELECT name FROM paused_robots WHERE scope = ?", row -> row.getString(1), scope.name());
  }
}
