package org.cplp.server.internal.http;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.cplp.api.driver.RobotControl;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.simulation.Summary;
import org.cplp.api.site.Health;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.SiteStatus;
import org.cplp.server.internal.live.Archive;
import org.cplp.server.internal.live.CallTimes;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.live.Wire;
import org.cplp.server.internal.store.Agents;
import org.cplp.server.internal.store.Closures;
import org.cplp.server.internal.store.Event;
import org.cplp.server.internal.store.Facts;
import org.cplp.server.internal.store.Sql;
import org.cplp.server.internal.store.Tasks;

/** Looking at the site: its figures, its present, and its history. */
record StatusRoutes(LiveSite live) {
  static final String HEALTH = "/api/health";

  private static final int MAX_SNAPSHOT_TASKS = 5000;
  private static final int MAX_LAG_SECONDS = 30;

  void addTo(Router router) {
    InternalFormats formats = live.wire().formats();
    router
        .on("GET", "/api/status", call -> Reply.json(200, live.read(this::status)))
        .on("GET", HEALTH, call -> health())
        .on(
            "GET",
            "/metrics",
            call -> Metrics.reply(live.read(this::status), live.calls().totals()))
        .on("GET", "/api/snapshot", call -> Reply.json(200, live.read(this::snapshot)))
        .on(
            "GET",
            "/api/map",
            call -> Reply.ok(Reply.JSON, out -> formats.writeInstance(live.map(), out)))
        .on(
            "GET",
            "/api/instance",
            call -> export((history, out) -> formats.writeInstance(history.instance(), out)))
        .on(
            "GET",
            "/api/plan",
            call ->
                export(
                    (history, out) -> formats.writePlan(history.instance(), history.plan(), out)));
  }

  private interface Exporter {
    void write(Archive.History history, Writer out) throws IOException;
  }

  private Reply export(Exporter exporter) {
    Archive.History history =
        live.read(sql -> Archive.history(sql, live.wire(), live.map().fleet()));
    return Reply.ok(Reply.JSON, out -> exporter.write(history, out));
  }

  private Reply health() {
    live.journal().checkWritable();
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
            ? Wire.object("status", "ok")
            : Wire.object("status", "degraded", "problems", status.problems()));
  }

  private JsonObject status(Sql sql) {
    SiteStatus site = live.site().status();
    CallTimes.Totals calls = live.calls().totals();
    double completed = Facts.number(sql, Facts.COMPLETED);
    int tasks = Tasks.nextNumber(sql);
    Summary summary =
        new Summary(
            Agents.activeCount(sql),
            tasks,
            (int) completed,
            site.blocked(),
            (int) Facts.number(sql, Facts.MISSED_DEADLINES),
            Facts.number(sql, Facts.MAKESPAN),
            completed / Facts.number(sql, Facts.TIME),
            completed / (tasks - site.unreleased()),
            Facts.number(sql, Facts.SERVICE_SUM) / completed,
            Tasks.recentServiceP99(sql),
            Facts.number(sql, Facts.SERVICE_MAX),
            Facts.number(sql, Facts.TRAVEL),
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
        Wire.object(
            "time",
            live.clock().getAsDouble(),
            "timeScale",
            live.clock().rate(),
            "paused",
            Facts.number(sql, Facts.PAUSED) > 0,
            "waiting",
            site.waiting() - site.blocked(),
            "underWay",
            site.scheduled(),
            "problems",
            site.problems(),
            "cancelled",
            (int) Facts.number(sql, Facts.CANCELLED));
    summary.figures().forEach((name, value) -> status.add(name, Wire.element(value)));
    return status;
  }

  private JsonObject snapshot(Sql sql) {
    double time = Facts.number(sql, Facts.TIME);
    return Wire.object(
        "lastEventId",
        Event.lastId(sql),
        "closed",
        live.wire().edges(Closures.all(sql)),
        "agents",
        Agents.all(sql, time).stream()
            .filter(agent -> agent.leaves() >= time)
            .map(live.wire()::agent)
            .toList(),
        "tasks",
        Tasks.unfinished(sql, MAX_SNAPSHOT_TASKS).stream().map(live.wire()::task).toList());
  }
}
