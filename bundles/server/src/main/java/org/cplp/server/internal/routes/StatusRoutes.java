package org.cplp.server.internal.routes;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.cplp.api.dispatch.PlanningMethod;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.simulation.Summary;
import org.cplp.api.site.Health;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.SiteStatus;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.convert.StoredSite;
import org.cplp.server.internal.http.AccessCheck;
import org.cplp.server.internal.http.Problem;
import org.cplp.server.internal.http.Reply;
import org.cplp.server.internal.http.RoutedRequest;
import org.cplp.server.internal.http.Router;
import org.cplp.server.internal.live.CallTimes;
import org.cplp.server.internal.live.History;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.store.Dates;
import org.cplp.server.internal.store.Event;
import org.cplp.server.internal.store.SiteValues;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.tables.Agents;
import org.cplp.server.internal.tables.Closures;
import org.cplp.server.internal.tables.Tasks;

/** Looking at the site: its figures, its present, and its history. */
record StatusRoutes(LiveSite live) {
  static final String HEALTH = "/api/health";

  private static final int MAX_SNAPSHOT_TASKS = 5000;
  private static final int MAX_LAG_SECONDS = 30;

  void addTo(Router router) {

    router
        .on("GET", "/api/status", call -> Reply.json(200, live.read(this::status)))
        .on("GET", HEALTH, call -> health())
        .on(
            "GET",
            "/metrics",
            call -> Metrics.reply(live.read(this::status), live.calls().totals()))
        .on(
            "GET",
            "/api/snapshot",
            call -> Reply.json(200, live.read(sql -> snapshot(sql, call.caller()))))
        .on(
            "GET",
            "/api/instance",
            call ->
                export(call, (history, out) -> formats().writeInstance(history.instance(), out)),
            "map")
        .on(
            "GET",
            "/api/plan",
            call ->
                export(
                    call,
                    (history, out) -> formats().writePlan(history.instance(), history.plan(), out)),
            "map");
  }

  private interface Exporter {
    void write(History history, Writer out) throws IOException;
  }

  private InternalFormats formats() {
    return live.apiJson().formats();
  }

  private Reply export(RoutedRequest call, Exporter exporter) {
    int number = call.wholeNumber("map", 1, Integer.MAX_VALUE, live.mapNumber());
    History history =
        live.read(sql -> History.read(sql, live, number))
            .orElseThrow(
                () ->
                    new Problem(
                        404,
                        "no history is kept for map "
                            + number
                            + "; the map in use is number "
                            + live.mapNumber()));
    return Reply.ok(Reply.JSON, out -> exporter.write(history, out));
  }

  private Reply health() {
    live.writer().checkWritable();
    live.control()
        .flatMap(RobotControl::fault)
        .ifPresent(
            fault -> {
              throw new Problem(503, fault);
            });
    Health status = live.site().health();
    if (!status.missing().isEmpty()) {
      throw new Problem(
          503,
          "planning is paused for want of a service: "
              + status.missing().stream().map(ServiceKind::label).toList());
    }
    if (live.clock().getAsDouble() - status.time()
        > MAX_LAG_SECONDS * Math.max(1, live.clock().rate())) {
      throw new Problem(
          503,
          "planning has stood still since time "
              + status.time()
              + "; "
              + status.problems().stream().findFirst().orElse("the service's log says why"));
    }
    return Reply.json(
        200,
        status.problems().isEmpty()
            ? ApiJson.object("status", "ok")
            : ApiJson.object("status", "degraded", "problems", status.problems()));
  }

  private JsonObject status(Sql sql) {
    SiteStatus site = live.site().status();
    CallTimes.Totals calls = live.calls().totals();
    double completed = SiteValues.number(sql, SiteValues.COMPLETED);
    int tasks = Tasks.nextNumber(sql);
    Summary summary =
        new Summary(
            Agents.activeCount(sql),
            tasks,
            (int) completed,
            site.blocked(),
            (int) SiteValues.number(sql, SiteValues.MISSED_DEADLINES),
            SiteValues.number(sql, SiteValues.MAKESPAN),
            completed / SiteValues.number(sql, SiteValues.TIME),
            completed / (tasks - site.unreleased()),
            SiteValues.number(sql, SiteValues.SERVICE_SUM) / completed,
            Tasks.recentServiceP99(sql),
            SiteValues.number(sql, SiteValues.SERVICE_MAX),
            SiteValues.number(sql, SiteValues.TRAVEL),
            site.lookahead(),
            site.precomputeSeconds(),
            calls.sum(),
            calls.count(),
            1000 * calls.sum() / calls.count(),
            1000 * calls.max(),
            calls.overruns(),
            live.map().fleet().radius(),
            live.map().fleet().speed(),
            List.of());
    JsonObject status =
        ApiJson.object(
            "time",
            live.clock().getAsDouble(),
            "at",
            Dates.now(),
            "timeZone",
            live.zone().getId(),
            "timeScale",
            live.clock().rate(),
            "paused",
            SiteValues.number(sql, SiteValues.PAUSED) > 0,
            "stopped",
            live.fleet().isStopped(),
            "map",
            live.mapNumber(),
            "waiting",
            site.waiting() - site.blocked(),
            "underWay",
            site.scheduled(),
            "problems",
            site.problems(),
            "method",
            method(site.method()),
            "cancelled",
            (int) SiteValues.number(sql, SiteValues.CANCELLED));
    summary.figures().forEach((name, value) -> status.add(name, ApiJson.element(value)));
    return status;
  }

  private static JsonObject method(PlanningMethod method) {
    return ApiJson.object(
        "name",
        method.name(),
        "reason",
        method.reason(),
        "limits",
        method.limits().stream()
            .map(limit -> ApiJson.object("feature", limit.feature(), "reason", limit.reason()))
            .toList());
  }

  private JsonObject snapshot(Sql sql, AccessCheck.Caller caller) {
    double time = SiteValues.number(sql, SiteValues.TIME);
    List<Agents.Row> robots =
        Agents.all(sql, time).stream().filter(agent -> agent.leaves() >= time).toList();
    return ApiJson.object(
        "lastEventId",
        Event.lastId(sql),
        "map",
        live.mapNumber(),
        "mayChange",
        caller.mayChange(),
        "closed",
        live.apiJson().edges(Closures.all(sql)),
        "agents",
        robots.stream().map(live.apiJson()::agent).toList(),
        "conditions",
        StoredSite.conditions(sql, robots).entrySet().stream()
            .map(own -> live.apiJson().condition(own.getKey(), own.getValue()))
            .toList(),
        "tasks",
        Tasks.unfinished(sql, MAX_SNAPSHOT_TASKS).stream().map(live.apiJson()::task).toList());
  }
}
