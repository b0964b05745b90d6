package org.cplp.server.internal.tables;

import com.google.gson.JsonArray;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.server.internal.store.Dates;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;

/** The table of tasks. */
public final class Tasks {
  private static final String SELECT =
      "SELECT number, id, body, release_given, status, agent, stops, reason, finished,"
          + " submitted, request_key, request_digest, release_date, deadline_date FROM tasks ";
  public static final String UNFINISHED = "unfinished";
  private static final int RECENT = 10_000;

  private Tasks() {}

  public static int nextNumber(Sql sql) {
    return (int) SiteValues.number(sql, SiteValues.TASKS);
  }

  /** Returns the id for a task that brings none. */
  public static String freeId(Sql sql, int number, Set<String> reserved) {
    String id = "task-" + number;
    while (reserved.contains(id) || withId(sql, id).isPresent()) {
      id += "x";
    }
    return id;
  }

  public static void insert(Sql sql, TaskRow row) {
    sql.update(
        "INSERT INTO tasks (number, id, body, release_given, submitted, request_key, request_digest, release_date, deadline_date)"
            + " VALUES (?, ?, ?, ?, ?, nullif(?, ''), ?, ?, ?)",
        row.number(),
        row.id(),
        row.body(),
        row.releaseGiven(),
        Dates.column(row.submitted()),
        row.origin().key(),
        row.origin().digest(),
        Dates.column(row.origin().releaseDate()),
        Dates.column(row.origin().deadlineDate()));
    SiteValues.raise(sql, SiteValues.TASKS, row.number() + 1);
  }

  public static void update(Sql sql, int number, TaskState state) {
    sql.update(
        "UPDATE tasks SET status = ?1, agent = ?2, stops = ?3, reason = ?4, started = ?5, blocked_since = CASE"
            + " WHEN ?1 <> 'blocked' THEN NULL WHEN status = 'blocked' THEN blocked_since"
            + " ELSE (SELECT value FROM facts WHERE name = ?7) END WHERE number = ?6",
        state.status().label(),
        state.agent().isPresent() ? state.agent().getAsInt() : null,
        state.stopTimes().stream().map(String::valueOf).collect(Collectors.joining(" ")),
        state.reason(),
        state.stopTimes().isEmpty() ? null : state.stopTimes().get(0),
        number,
        SiteValues.TIME);
  }

  public static void complete(Sql sql, int number, Task task, double end) {
    double release =
        task.after().stream()
            .flatMap(
                id ->
                    sql
                        .query(
                            "SELECT finished FROM tasks WHERE id = ?", row -> row.getDouble(1), id)
                        .stream())
            .reduce(task.release(), Math::max);
    sql.update(
        "UPDATE tasks SET finished = ?, service = ? WHERE number = ?", end, end - release, number);
    SiteValues.add(sql, SiteValues.COMPLETED, 1);
    SiteValues.add(sql, SiteValues.SERVICE_SUM, end - release);
    SiteValues.raise(sql, SiteValues.SERVICE_MAX, end - release);
    SiteValues.raise(sql, SiteValues.MAKESPAN, end);
    if (end > task.deadline()) {
      SiteValues.add(sql, SiteValues.MISSED_DEADLINES, 1);
    }
  }

  public static void cancel(Sql sql, int number) {
    sql.update(
        "UPDATE tasks SET finished = ? WHERE number = ?",
        SiteValues.number(sql, SiteValues.TIME),
        number);
    SiteValues.add(sql, SiteValues.CANCELLED, 1);
  }

  public static int openCount(Sql sql) {
    return (int)
        (SiteValues.number(sql, SiteValues.TASKS)
            - SiteValues.number(sql, SiteValues.COMPLETED)
            - SiteValues.number(sql, SiteValues.CANCELLED));
  }

  public static Optional<TaskRow> withId(Sql sql, String id) {
    return sql.query(SELECT + "WHERE id = ?", Tasks::read, id).stream().findFirst();
  }

  public static Optional<TaskRow> withRequestKey(Sql sql, String key) {
    return sql.query(SELECT + "WHERE request_key = ?", Tasks::read, key).stream().findFirst();
  }

  public static Set<String> cancelledIds(Sql sql) {
    return Set.copyOf(
        sql.query("SELECT id FROM tasks WHERE status = 'cancelled'", row -> row.getString(1)));
  }

  public static Optional<String> idOf(Sql sql, int number) {
    return sql
        .query("SELECT id FROM tasks WHERE number = ?", row -> row.getString(1), number)
        .stream()
        .findFirst();
  }

  public static TaskRow withNumber(Sql sql, int number) {
    return sql.query(SELECT + "WHERE number = ?", Tasks::read, number).get(0);
  }

  /** Returns the tasks neither completed nor cancelled, oldest first; a limit of -1 is none. */
  public static List<TaskRow> unfinished(Sql sql, int limit) {
    return sql.query(
        SELECT + "WHERE status IN ('open', 'blocked') ORDER BY number LIMIT ?", Tasks::read, limit);
  }

  /**
   * What to look for.
   *
   * @param status empty for any, or "unfinished"
   * @param agent -1 for any
   * @param text a part of the id, of a stop's name or of the robot's; empty for any
   * @param stations those that count as matching the text; SQLite knows the case of ASCII only
   */
  public record Filter(String status, int agent, String text, List<String> stations) {
    public Filter(String status, int agent, String text) {
      this(status, agent, text, List.of());
    }
  }

  /** Returns the tasks after a number or, with {@code newestFirst}, before it. */
  public static List<TaskRow> search(
      Sql sql, Filter filter, int from, boolean newestFirst, int limit) {
    JsonArray stations = new JsonArray();
    filter.stations().forEach(stations::add);
    String byStatus =
        switch (filter.status()) {
          case "" -> "?1 = ''";
          case UNFINISHED -> "?1 <> '' AND status IN ('open', 'blocked')";
          default -> "status = ?1";
        };
    return sql.query(
        SELECT
            + "WHERE "
            + byStatus
            + " AND (?2 < 0 OR agent = ?2) AND (?5 = '' OR instr(lower(id), lower(?5))"
            + " OR agent IN (SELECT number FROM agents WHERE instr(lower(name), lower(?5)))"
            + " OR EXISTS (SELECT 1 FROM json_tree(body) WHERE type = 'text' AND (instr(lower(atom), lower(?5))"
            + " OR atom IN (SELECT value FROM json_each(?6)))))"
            + (newestFirst
                ? " AND number < ?3 ORDER BY number DESC"
                : " AND number > ?3 ORDER BY number")
            + " LIMIT ?4",
        Tasks::read,
        filter.status(),
        filter.agent(),
        from,
        limit,
        filter.text(),
        stations.toString());
  }

  /** Returns the tasks below a number that were not finished before the time. */
  public static List<TaskRow> unfinishedAt(Sql sql, double time, int below) {
    return sql.query(
        SELECT + "WHERE number < ? AND coalesce(finished >= ?, 1) ORDER BY number",
        Tasks::read,
        below,
        time);
  }

  public static void setBody(Sql sql, int number, String body) {
    sql.update("UPDATE tasks SET body = ? WHERE number = ?", body, number);
  }

  /** Sets a job's priority, and the name of the robot that it is pinned to. */
  public static void amend(Sql sql, int number, double priority, Optional<String> robot) {
    sql.update(
        "UPDATE tasks SET body = json_patch(body, json_object('priority', nullif(?, 0), 'agent', ?)) WHERE number = ?",
        priority,
        robot.orElse(null),
        number);
  }

  /** Returns the 99th percentile of the latest service times; NaN if there are none. */
  public static double recentServiceP99(Sql sql) {
    List<Double> sorted =
        sql.query(
            "SELECT service FROM (SELECT service FROM tasks WHERE finished IS NOT NULL ORDER BY finished DESC LIMIT ?)"
                + " WHERE service IS NOT NULL ORDER BY service",
            row -> row.getDouble(1),
            RECENT);
    return sorted.isEmpty() ? Double.NaN : sorted.get((int) Math.round(0.99 * (sorted.size() - 1)));
  }

  private static TaskRow read(ResultSet row) throws SQLException {
    OptionalInt agent =
        row.getObject("agent") == null ? OptionalInt.empty() : OptionalInt.of(row.getInt("agent"));
    List<Double> stops =
        Stream.of(row.getString("stops").split(" ", -1))
            .filter(time -> !time.isEmpty())
            .map(Double::valueOf)
            .toList();
    TaskState state =
        new TaskState(
            TaskState.Status.valueOf(row.getString("status").toUpperCase(Locale.ROOT)),
            agent,
            stops,
            row.getString("reason"));
    return new TaskRow(
        row.getInt("number"),
        row.getString("id"),
        row.getString("body"),
        row.getBoolean("release_given"),
        state,
        row.getObject("finished") == null ? Double.POSITIVE_INFINITY : row.getDouble("finished"),
        Dates.read(row, "submitted"),
        new TaskOrigin(
            Objects.requireNonNullElse(row.getString("request_key"), ""),
            row.getString("request_digest"),
            Dates.read(row, "release_date"),
            Dates.read(row, "deadline_date")));
  }
}
