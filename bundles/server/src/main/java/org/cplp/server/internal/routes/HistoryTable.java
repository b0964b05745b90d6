package org.cplp.server.internal.routes;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cplp.api.internal.Table;
import org.cplp.server.internal.convert.TaskBodies;
import org.cplp.server.internal.http.Reply;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.tables.TaskRow;
import org.cplp.server.internal.tables.Tasks;

/** The retained tasks as CSV, with their dates in one time zone. */
record HistoryTable(LiveSite live, ZoneId zone) {
  private static final List<String> VALUES =
      List.of(
          "id",
          "status",
          "robot",
          "pickup",
          "delivery",
          "priority",
          "release",
          "deadline",
          "begun",
          "finished",
          "reason");
  private static final List<String> DATES =
      List.of("submittedAt", "releaseAt", "deadlineAt", "begunAt", "finishedAt");
  private static final String ZONE = "timeZone";

  Reply reply() {
    List<TaskRow> rows =
        live.read(sql -> Tasks.unfinishedAt(sql, Double.NEGATIVE_INFINITY, Integer.MAX_VALUE));
    List<String> columns = Stream.of(VALUES, DATES, List.of(ZONE)).flatMap(List::stream).toList();
    Table table = new Table(columns, rows.stream().map(this::cells).toList());
    return Reply.ok("text/csv", out -> live.apiJson().formats().writeCsv(table, out))
        .savedAs("cplp-history.csv");
  }

  private Map<String, Object> cells(TaskRow row) {
    JsonObject task = live.apiJson().task(row);
    List<JsonElement> stops = task.getAsJsonArray("stops").asList();
    task.add("robot", task.get("servedBy"));
    task.addProperty("pickup", TaskBodies.placeName(stops.get(0)));
    if (stops.size() > 1) {
      task.addProperty("delivery", TaskBodies.placeName(stops.get(stops.size() - 1)));
    }
    if (!row.state().stopTimes().isEmpty()) {
      task.add("begun", task.getAsJsonArray("stopTimes").get(0));
      task.add("begunAt", task.getAsJsonArray("stopsAt").get(0));
    }
    Map<String, Object> cells = new HashMap<>(Map.of(ZONE, zone.getId()));
    for (String column : VALUES) {
      if (task.get(column) instanceof JsonPrimitive value) {
        cells.put(column, value.isNumber() ? value.getAsNumber() : value.getAsString());
      }
    }
    for (String column : DATES) {
      if (task.get(column) instanceof JsonPrimitive date) {
        cells.put(column, LocalDateTime.ofInstant(Instant.parse(date.getAsString()), zone));
      }
    }
    return cells;
  }
}
