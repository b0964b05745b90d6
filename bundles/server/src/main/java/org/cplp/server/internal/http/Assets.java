package org.cplp.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.InputStreamReader;
import java.io.Reader;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The page and the OpenAPI document. They hold nothing of the site, so they need no token. */
public final class Assets {
  private static final Map<String, String> FILES = files();
  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "json", Reply.JSON);

  private Assets() {}

  public static boolean isPublic(String path) {
    return FILES.containsKey(path);
  }

  public static void addTo(Router router) {
    FILES.forEach(
        (path, file) ->
            router.on(
                "GET",
                path,
                call ->
                    Reply.ok(
                        requireNonNull(TYPES.get(file.substring(file.lastIndexOf('.') + 1))),
                        out -> {
                          try (Reader in =
                              new InputStreamReader(
                                  requireNonNull(
                                      Assets.class.getResourceAsStream("/web/" + file), file),
                                  UTF_8)) {
                            in.transferTo(out);
                          }
                        })));
  }

  private static Map<String, String> files() {
    Map<String, String> files =
        new HashMap<>(
            Map.of(
                "/",
                "live.html",
                "/chart.js",
                "chart.umd.js",
                "/preact.js",
                "preact.min.js",
                "/api/openapi.json",
                "openapi.json"));
    Stream.of(
            "page.css",
            "live.css",
            "map-view.js",
            "facility-layer.js",
            "motion.js",
            "traffic-layer.js",
            "desk.js",
            "controls.js",
            "table.js",
            "repeated-clicks.js",
            "panels.js",
            "live-dates.js",
            "live-requests.js",
            "live-messages.js",
            "live-state.js",
            "live-fleet.js",
            "live-charts.js",
            "live-actions.js",
            "live-lists.js",
            "live-forms.js",
            "live-sheet.js",
            "live-jobs.js",
            "live-map-change.js",
            "live-panels.js",
            "live-settings.js",
            "live-map.js",
            "live.js")
        .forEach(file -> files.put("/" + file, file));
    return Map.copyOf(files);
  }
}
