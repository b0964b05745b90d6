package org.cplp.server.internal.store;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a change writes through, and what is to follow once it is on disk. */
public final class Transaction {
  private final Sql sql;
  final List<Event> events = new ArrayList<>();
  final List<Runnable> followUps = new ArrayList<>();

  private @Nullable JsonObject stamp;

  public Transaction(Sql sql) {
    this.sql = sql;
  }

  public Sql sql() {
    return sql;
  }

  /** Returns the members that say when something was stored, on both clocks. */
  public static JsonObject stamp(Sql sql) {
    JsonObject stamp = new JsonObject();
    stamp.addProperty("at", Dates.text(Dates.now()));
    stamp.addProperty("siteTime", SiteValues.number(sql, SiteValues.TIME));
    return stamp;
  }

  /** Stores an event, to be published after the commit. */
  public void emit(String type, JsonObject data) {
    if (stamp == null) {
      stamp = stamp(sql);
    }
    JsonObject stamped = new JsonObject();
    data.asMap().forEach(stamped::add);
    stamp.asMap().forEach(stamped::add);
    Event event =
        new Event(
            1 + (events.isEmpty() ? Event.lastId(sql) : events.get(events.size() - 1).id()),
            type,
            stamped.toString());
    event.insert(sql);
    events.add(event);
  }

  /** Runs the action after the commit, in order with all others, and not at all if it fails. */
  public void afterCommit(Runnable action) {
    followUps.add(action);
  }
}
