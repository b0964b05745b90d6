package org.cplp.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.InputStreamReader;
import java.io.Reader;
import java.util.Map;

/** The page and the OpenAPI document. They hold nothing of the site, so they need no token. */
final class Assets {
  private static final Map<String, String> FILES =
      Map.of(
          "/",
          "live.html",
          "/page.css",
          "page.css",
          "/live.css",
          "live.css",
          "/chart.js",
          "chart.umd.js",
          "/map-view.js",
          "map-view.js",
          "/live-state.js",
          "live-state.js",
          "/live-fleet.js",
          "live-fleet.js",
          "/live-charts.js",
          "live-charts.js",
          "/live.js",
          "live.js",
          "/api/openapi.json",
          "openapi.json");
  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "json", Reply.JSON);

  private Assets() {}

  static boolean isPublic(String path) {
    return FILES.containsKey(path);
  }

  static void addTo(Router router) {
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
}
