package org.cplp.server.internal.routes;

import com.google.gson.JsonObject;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.cplp.api.internal.InternalFormats;
import org.cplp.api.internal.LiveService;
import org.cplp.api.model.Instance;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.host.SiteHost;
import org.cplp.server.internal.http.Precondition;
import org.cplp.server.internal.http.Problem;
import org.cplp.server.internal.http.Reply;
import org.cplp.server.internal.http.RoutedRequest;
import org.cplp.server.internal.http.Router;
import org.cplp.server.internal.http.Version;
import org.cplp.server.internal.map.MapFiles;
import org.cplp.server.internal.map.MapReport;

/** Giving the map, and changing it while the site runs. */
record MapRoutes(SiteHost host, LiveService.Options options) {
  static final String MAP = "/api/map";
  private static final String DRY_RUN = "dryRun";

  void addTo(Router router) {
    router
        .on("GET", MAP, call -> give())
        .on("PUT", MAP, this::replace, DRY_RUN)
        .on("PATCH", MAP, this::edit, DRY_RUN);
  }

  private Reply give() {
    SiteHost.MapInUse inUse = host.map();
    InternalFormats formats = host.live().apiJson().formats();
    return Version.of(inUse.state())
        .on(Reply.ok(Reply.JSON, out -> formats.writeInstance(inUse.map(), out)));
  }

  private Reply replace(RoutedRequest call) {
    return change(
        call,
        (inUse, memory) -> {
          Instance file =
              host.live().files().readMap(call.bytes(), call.reading(options.mapOptions()));
          if (!file.agents().isEmpty() || !file.tasks().isEmpty()) {
            call.warnings()
                .add("the file's robots and tasks are not taken: the site keeps its own");
          }
          return new Instance(file.roadmap(), file.fleet(), List.of(), List.of());
        });
  }

  private Reply edit(RoutedRequest call) {
    MapFiles files = host.live().files();
    MapEdit edit = new MapEdit(call.body(MapEdit.KEYS.toArray(String[]::new)), call.checks());
    return change(
        call,
        (inUse, memory) -> {
          memory.checkEditable();
          return files.read(edit.applyTo(files.write(inUse.map())));
        });
  }

  private Reply change(RoutedRequest call, SiteHost.Edit edit) {
    boolean isDryRun = call.query(DRY_RUN).flagOr(false);
    SiteHost.Edit ifCurrent =
        (inUse, memory) -> {
          Precondition.of(call.request())
              .require(
                  Version.of(inUse.state()),
                  "the map was changed after you looked at it, and number "
                      + inUse.number()
                      + " is now in use; nothing is changed, so look at the differences again");
          return edit.apply(inUse, memory);
        };
    SiteHost.Outcome outcome =
        isDryRun
            ? host.tryMap(ifCurrent)
            : host.changeMap(
                ifCurrent, (sql, made) -> call.audit(sql, "changed the map: " + made.summary()));
    MapReport report = outcome.report();
    if (!isDryRun && !report.obstacles().isEmpty()) {
      throw new Problem(409, "the map is not changed: " + report.refusal());
    }
    Version version = Version.of(outcome.inUse().state());
    return version.on(
        Reply.json(
            200,
            ApiJson.object(
                "changed", !isDryRun && report.differenceCount() > 0,
                "map", outcome.inUse().number(),
                "version", version.tag(),
                "differenceCount", report.differenceCount(),
                "differences", report.differences(),
                "jobCount", report.jobs().size(),
                "jobs", first(report.jobs().keySet()),
                "jobEffects",
                    first(report.jobs().entrySet()).stream().map(MapRoutes::effect).toList(),
                "robotCount", report.robots().size(),
                "robots", first(report.robots()),
                "obstacleCount", report.obstacles().size(),
                "obstacles", first(report.obstacles()))));
  }

  private static JsonObject effect(Map.Entry<String, String> job) {
    return ApiJson.object("id", job.getKey(), "effect", job.getValue());
  }

  private static <T> List<T> first(Collection<T> all) {
    return all.stream().limit(MapReport.MAX_LISTED).toList();
  }
}
