package org.cplp.server.internal.store;

import java.util.List;

/** The tables, and the steps from each released version of them to the next. */
final class Schema {
  private static final String VERSION_1 =
      """
      CREATE TABLE facts (name TEXT PRIMARY KEY, value NOT NULL);
      CREATE TABLE agents (number INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, joins REAL NOT NULL, leaves REAL);
      CREATE TABLE waypoints (agent INTEGER NOT NULL, time REAL NOT NULL, vertex INTEGER NOT NULL);
      CREATE INDEX waypoints_by_agent ON waypoints (agent, time);
      CREATE TABLE tasks (number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, body TEXT NOT NULL,
        release_given INTEGER NOT NULL, status TEXT NOT NULL DEFAULT 'open', agent INTEGER,
        stops TEXT NOT NULL DEFAULT '', reason TEXT NOT NULL DEFAULT '', started REAL, finished REAL, service REAL);
      CREATE INDEX tasks_by_status ON tasks (status, number);
      CREATE INDEX tasks_by_finish ON tasks (finished);
      CREATE INDEX tasks_by_start ON tasks (started);
      CREATE TABLE itineraries (agent INTEGER PRIMARY KEY, done INTEGER NOT NULL, origin INTEGER NOT NULL,
        on_floor INTEGER NOT NULL, base TEXT NOT NULL, horizon TEXT NOT NULL, halt TEXT NOT NULL);
      CREATE TABLE closed_edges (edge INTEGER PRIMARY KEY);
      CREATE TABLE events (id INTEGER PRIMARY KEY, type TEXT NOT NULL, data TEXT NOT NULL)\
      """;

  /**
   * Version 1 knew an operator's stop by its sentence, and did not record which tasks came from the
   * site's file. So every task that it still holds counts as imported.
   */
  private static final String VERSION_2 =
      """
      ALTER TABLE itineraries ADD COLUMN stopped INTEGER NOT NULL DEFAULT 0;
      UPDATE itineraries SET stopped = 1 WHERE halt = 'an operator has stopped it';
      CREATE TABLE imported (key TEXT PRIMARY KEY, body TEXT NOT NULL);
      INSERT INTO imported
        SELECT coalesce('id:' || json_extract(body, '$.id'),
          row_number() OVER (PARTITION BY body ORDER BY number) || ':' || body), body FROM tasks;
      INSERT INTO facts SELECT 'importsUnknown', value > (SELECT count(*) FROM tasks) FROM facts WHERE name = 'tasks';
      CREATE TABLE maps (number INTEGER PRIMARY KEY, since REAL NOT NULL, first_task INTEGER NOT NULL, text TEXT NOT NULL);
      CREATE TABLE audit (id INTEGER PRIMARY KEY, date TEXT NOT NULL, time REAL NOT NULL, who TEXT NOT NULL,
        address TEXT NOT NULL, what TEXT NOT NULL);
      CREATE TABLE deliveries (id INTEGER PRIMARY KEY AUTOINCREMENT, receiver TEXT NOT NULL, time REAL NOT NULL, body TEXT NOT NULL);
      CREATE TABLE paused_robots (name TEXT PRIMARY KEY, scope TEXT NOT NULL)\
      """;

  /** Earlier versions did not note what the date was, so their records get none. */
  private static final String VERSION_3 =
      """
      CREATE TABLE clock_marks (time REAL PRIMARY KEY, date INTEGER NOT NULL, rate REAL NOT NULL);
      ALTER TABLE tasks ADD COLUMN submitted INTEGER;
      ALTER TABLE tasks ADD COLUMN blocked_since REAL;
      ALTER TABLE tasks ADD COLUMN release_date INTEGER;
      ALTER TABLE tasks ADD COLUMN deadline_date INTEGER;
      ALTER TABLE tasks ADD COLUMN request_key TEXT;
      ALTER TABLE tasks ADD COLUMN request_digest TEXT NOT NULL DEFAULT '';
      CREATE UNIQUE INDEX tasks_by_request ON tasks (request_key) WHERE request_key IS NOT NULL\
      """;

  private static final List<String> STEPS = List.of(VERSION_1, VERSION_2, VERSION_3);

  static final int VERSION = STEPS.size();

  private Schema() {}

  /**
   * Brings the tables from this version, 0 for none, to the current one. Call it in a transaction.
   */
  static void upgrade(Sql sql, int from) {
    STEPS.subList(from, VERSION).forEach(step -> List.of(step.split(";", -1)).forEach(sql::update));
    sql.update("PRAGMA user_version = " + VERSION);
  }
}
