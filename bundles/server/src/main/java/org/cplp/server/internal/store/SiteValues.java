package org.cplp.server.internal.store;

import java.security.SecureRandom;
import java.util.HexFormat;
import org.cplp.api.site.ServiceKind;

/**
 * Single values in the database: the clock, choices, and totals that outlive the rows they count.
 */
public final class SiteValues {
  /** The digest of the map in use. */
  public static final String MAP = "map";

  /** The digest of the map file that the service was last started with, in full. */
  public static final String MAP_FILE = "mapFile";

  public static final String STOPPED = "stopped";

  public static final String SITE = "site";
  public static final String ROBOTS = "robots";
  public static final String TIME = "time";
  public static final String PAUSED = "paused";
  public static final String TASKS = "tasks";
  public static final String COMPLETED = "completed";
  public static final String CANCELLED = "cancelled";
  public static final String SERVICE_SUM = "serviceSum";
  public static final String SERVICE_MAX = "serviceMax";
  public static final String MISSED_DEADLINES = "missedDeadlines";
  public static final String MAKESPAN = "makespan";
  public static final String TRAVEL = "travel";

  /** Moves before this time may have been dropped. */
  public static final String HISTORY_FROM = "historyFrom";

  /** Set where tasks were dropped before their import was recorded, until the next import. */
  public static final String IMPORTS_UNKNOWN = "importsUnknown";

  private static final String FIRST_SITE = "firstSite";

  private SiteValues() {}

  public static String choice(ServiceKind kind) {
    return "service:" + kind.label();
  }

  /** Returns the id that the site had before any restore. Doors and lifts know it by that. */
  public static String firstSiteId(Sql sql) {
    String first = text(sql, FIRST_SITE);
    return first.isEmpty() ? text(sql, SITE) : first;
  }

  public static void setNewSiteId(Sql sql) {
    if (!text(sql, SITE).isEmpty()) {
      set(sql, FIRST_SITE, firstSiteId(sql));
    }
    set(sql, SITE, HexFormat.of().toHexDigits(new SecureRandom().nextInt()));
  }

  public static String text(Sql sql, String name) {
    return sql
        .query("SELECT value FROM facts WHERE name = ?", row -> row.getString(1), name)
        .stream()
        .findFirst()
        .orElse("");
  }

  public static double number(Sql sql, String name) {
    return sql
        .query("SELECT value FROM facts WHERE name = ?", row -> row.getDouble(1), name)
        .stream()
        .findFirst()
        .orElse(0.0);
  }

  public static void set(Sql sql, String name, Object value) {
    sql.update("INSERT OR REPLACE INTO facts VALUES (?, ?)", name, value);
  }

  public static void add(Sql sql, String name, double amount) {
    sql.update(
        "INSERT INTO facts VALUES (?, ?) ON CONFLICT DO UPDATE SET value = value + excluded.value",
        name,
        amount);
  }

  public static void raise(Sql sql, String name, double atLeast) {
    sql.update(
        "INSERT INTO facts VALUES (?, ?) ON CONFLICT DO UPDATE SET value = max(value, excluded.value)",
        name,
        atLeast);
  }
}
