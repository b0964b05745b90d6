package org.cplp.server.internal.tables;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Waypoint;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;

/** The tables of agents and their waypoints. */
public final class Agents {
  /**
   * An agent with its path from some time on.
   *
   * @param leaves infinite unless it is retired
   */
  public record Row(int number, String name, double joins, double leaves, List<Waypoint> path) {}

  private static final String LAST_BEFORE =
      "(SELECT max(time) FROM waypoints WHERE agent = ?1 AND time < ?2)";

  private Agents() {}

  public static void insert(Sql sql, int number, Agent agent) {
    sql.update(
        "INSERT INTO agents (number, name, joins) VALUES (?, ?, ?)",
        number,
        agent.name(),
        agent.joins());
    sql.update("INSERT INTO waypoints VALUES (?, ?, ?)", number, agent.joins(), agent.start());
    AgentTraits.put(sql, number, agent);
  }

  /** Begins the agent's path on a new map. */
  public static void place(Sql sql, int number, Waypoint start) {
    sql.update("INSERT INTO waypoints VALUES (?, ?, ?)", number, start.time(), start.vertex());
  }

  public static void retire(Sql sql, int number, double leaves) {
    sql.update("UPDATE agents SET leaves = ? WHERE number = ?", leaves, number);
  }

  /** The jobs that it served stay pinned to it; those that wait stay pinned to the name. */
  public static void rename(Sql sql, int number, String name) {
    sql.update("UPDATE agents SET name = ? WHERE number = ?", name, number);
    sql.update(
        "UPDATE tasks SET body = json_replace(body, '$.agent', ?) WHERE agent = ?", name, number);
  }

  public static void extend(Sql sql, Roadmap roadmap, int number, List<Waypoint> waypoints) {
    int at =
        sql.query(
                "SELECT vertex FROM waypoints WHERE agent = ? ORDER BY time DESC, rowid DESC LIMIT 1",
                row -> row.getInt(1),
                number)
            .get(0);
    double metres = 0;
    for (Waypoint waypoint : waypoints) {
      sql.update(
          "INSERT INTO waypoints VALUES (?, ?, ?)", number, waypoint.time(), waypoint.vertex());
      metres += roadmap.driven(at, waypoint.vertex());
      at = waypoint.vertex();
    }
    SiteValues.add(sql, SiteValues.TRAVEL, metres);
  }

  /**
   * Returns every agent there has been, each with its path from the last waypoint before the time.
   */
  public static List<Row> all(Sql sql, double since) {
    return all(sql, since, Maps.current(sql).since(), POSITIVE_INFINITY);
  }

  /** The same, for the time in which one map was in use. An agent that joined later has no path. */
  public static List<Row> all(Sql sql, double since, double mapFrom, double mapUntil) {
    return sql.query(
        "SELECT number, name, joins, leaves FROM agents ORDER BY number",
        row ->
            new Row(
                row.getInt(1),
                row.getString(2),
                row.getDouble(3),
                row.getObject(4) == null ? POSITIVE_INFINITY : row.getDouble(4),
                path(sql, row.getInt(1), since, mapFrom, mapUntil)));
  }

  public static int activeCount(Sql sql) {
    return sql.query("SELECT count(*) FROM agents WHERE leaves IS NULL", row -> row.getInt(1))
        .get(0);
  }

  /** Drops the oldest waypoints, up to the limit, and returns how many. */
  static int dropPathsBefore(Sql sql, double time, int limit) {
    int dropped = 0;
    for (int agent : sql.query("SELECT number FROM agents", row -> row.getInt(1))) {
      dropped +=
          sql.update(
              "DELETE FROM waypoints WHERE rowid IN (SELECT rowid FROM waypoints WHERE agent = ?1 AND time < "
                  + LAST_BEFORE
                  + " ORDER BY time, rowid LIMIT ?3)",
              agent,
              time,
              limit - dropped);
    }
    return dropped;
  }

  private static List<Waypoint> path(
      Sql sql, int agent, double since, double mapFrom, double mapUntil) {
    return sql.query(
        "SELECT vertex, time FROM waypoints WHERE agent = ?1 AND time >= coalesce("
            + LAST_BEFORE
            + ", 0) AND time >= ?3 AND time < ?4 ORDER BY time, rowid",
        row -> new Waypoint(row.getInt(1), row.getDouble(2)),
        agent,
        since,
        mapFrom,
        mapUntil);
  }
}
