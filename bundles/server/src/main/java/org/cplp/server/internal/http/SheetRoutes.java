package org.cplp.server.internal.http;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.internal.Table;
import org.cplp.api.io.Node;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Agent;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Task;
import org.cplp.server.internal.live.ApiJson;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.live.TaskBodies;
import org.cplp.server.internal.live.TaskSubmissions;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.TaskRow;
import org.cplp.server.internal.store.Tasks;

/** Jobs as spreadsheets: taking a task sheet, and giving the history. */
record SheetRoutes(LiveSite live) {
  private static final List<String> COLUMNS =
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

  void addTo(Router router) {
    router
        .on("POST", "/api/tasks/sheet", this::submit, "now")
        .on("GET", "/api/history.csv", call -> history());
  }

  /** The sheet's time 0 is the moment at which it comes. */
  private Reply submit(RoutedRequest call) {
    Node clockTime = call.query("now");
    Instance map = live.map();
    // Where the robots stand plays no part in reading a sheet.
    List<Agent> agents = live.apiJson().agents().stream().map(agent -> agent.joiningAt(1)).toList();
    List<Task> tasks =
        live.files()
            .readTasks(
                call.bytes(),
                new Instance(map.roadmap(), map.fleet(), agents, List.of()),
                call.reading(
                    ReadOptions.NONE.with(
                        ReadOptions.START_TIME, clockTime.isPresent() ? clockTime.text() : null)));
    double now = live.read(sql -> SiteValues.number(sql, SiteValues.TIME));
    List<TaskSubmissions.Submission> batch =
        tasks.stream()
            .map(Job.class::cast)
            .map(
                job ->
                    new TaskSubmissions.Submission(
                        job.withRelease(now + job.release()).withDeadline(now + job.deadline()),
                        job.release() > 0))
            .toList();
    TaskSubmissions.Accepted accepted = new TaskRoutes(live).take(batch);
    call.audit("uploaded a sheet with " + accepted.created() + " new jobs");
    return Reply.json(
        accepted.created() > 0 ? 201 : 200,
        ApiJson.object(
            "created",
            accepted.created(),
            "ids",
            accepted.tasks().stream().map(TaskRow::id).toList()));
  }

  private Reply history() {
    List<TaskRow> rows =
        live.read(sql -> Tasks.unfinishedAt(sql, Double.NEGATIVE_INFINITY, Integer.MAX_VALUE));
    Table table = new Table(COLUMNS, rows.stream().map(this::cells).toList());
    return Reply.ok("text/csv", out -> live.apiJson().formats().writeCsv(table, out))
        .savedAs("cplp-history.csv");
  }

  private Map<String, Object> cells(TaskRow row) {
    JsonObject task = live.apiJson().task(row);
    Map<String, Object> cells = new HashMap<>();
    for (String column : COLUMNS) {
      if (task.get(column.equals("robot") ? "servedBy" : column) instanceof JsonPrimitive value) {
        cells.put(column, value.isNumber() ? value.getAsNumber() : value.getAsString());
      }
    }
    List<String> stops =
        task.getAsJsonArray("stops").asList().stream().map(TaskBodies::placeName).toList();
    cells.put("pickup", stops.get(0));
    cells.put("delivery", stops.size() > 1 ? stops.get(stops.size() - 1) : "");
    row.state().stopTimes().stream().findFirst().ifPresent(time -> cells.put("begun", time));
    return cells;
  }
}
