package org.cplp.server.internal.http;

import java.util.List;
import java.util.function.UnaryOperator;
import org.cplp.api.internal.LiveService;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.model.Instance;
import org.cplp.server.internal.live.ApiJson;
import org.cplp.server.internal.live.LiveSite;
import org.cplp.server.internal.live.MapChange;
import org.cplp.server.internal.live.MapFiles;
import org.cplp.server.internal.live.SiteHost;

/** Giving the map, and changing it while the site runs. */
record MapRoutes(SiteHost host, LiveService.Options options) {
  static final String MAP = "/api/map";
  private static final String DRY_RUN = "dryRun";
  private static final int MAX_LISTED = 200;

  void addTo(Router router) {
    router
        .on("GET", MAP, call -> give(host.live()))
        .on("PUT", MAP, this::replace, DRY_RUN)
        .on("PATCH", MAP, this::edit, DRY_RUN);
  }

  private static Reply give(LiveSite live) {
    return Reply.ok(Reply.JSON, out -> live.apiJson().formats().writeInstance(live.map(), out));
  }

  private Reply replace(RoutedRequest call) {
    ReadOptions reading = call.reading(options.mapOptions());
    Instance file = host.live().files().readMap(call.bytes(), reading);
    if (!file.agents().isEmpty() || !file.tasks().isEmpty()) {
      call.warnings().add("the file's robots and tasks are not taken: the site keeps its own");
    }
    return change(call, old -> new Instance(file.roadmap(), file.fleet(), List.of(), List.of()));
  }

  private Reply edit(RoutedRequest call) {
    MapFiles files = host.live().files();
    MapEdit edit = new MapEdit(call.body(MapEdit.KEYS.toArray(String[]::new)), call.checks());
    return change(call, old -> files.read(edit.applyTo(files.write(old))));
  }

  private Reply change(RoutedRequest call, UnaryOperator<Instance> edit) {
    boolean isDryRun = call.query(DRY_RUN).flagOr(false);
    MapChange.Report report =
        isDryRun
            ? host.tryMap(edit)
            : host.changeMap(
                edit,
                (sql, made) ->
                    call.audit(
                        sql, "changed the map: " + MapChange.Report.shorten(made.differences())));
    if (!isDryRun && !report.obstacles().isEmpty()) {
      throw new Problem(
          409, "the map is not changed: " + MapChange.Report.shorten(report.obstacles()));
    }
    return Reply.json(
        200,
        ApiJson.object(
            "changed", !isDryRun && !report.differences().isEmpty(),
            "map", host.live().mapNumber(),
            "differenceCount", report.differences().size(),
            "differences", first(report.differences()),
            "jobs", first(report.jobs()),
            "robots", first(report.robots()),
            "obstacles", first(report.obstacles())));
  }

  private static List<String> first(List<String> lines) {
    return lines.subList(0, Math.min(MAX_LISTED, lines.size()));
  }
}
