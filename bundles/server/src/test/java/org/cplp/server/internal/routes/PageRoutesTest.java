package org.cplp.server.internal.routes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;
import org.cplp.server.internal.ServedSite;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageRoutesTest {
  private static final String SITE =
      "{'radius': 1, 'speed': 1, 'agent_start': {'ada': 'a'}, 'tasks': [],"
          + " 'graph': {'nodes': [{'id': 'a', 'pos': [0, 0]}], 'links': []}}";

  @Test
  void thePagesFilesAreServedUnderItsPolicyAndNoOthers(@TempDir Path folder) throws Exception {
    ServedSite.Start start = new ServedSite.Start(folder);
    start.pageFiles = Map.of("live.html", "<p>", "live/a.js", "\"→\";", "live/a.css", "p {}");
    try (ServedSite site = start.on(SITE)) {
      assertServed(site, "/?from=mail", "text/html", "<p>");
      assertServed(site, "/live/a.js", "text/javascript", "\"→\";");
      assertServed(site, "/live/a.css", "text/css", "p {}");
      site.call(404, "GET /live/b.js", "");
      site.call(405, "POST /live/a.js", "");
    }
  }

  private static void assertServed(ServedSite site, String path, String type, String text)
      throws Exception {
    HttpResponse<String> reply = site.attempt("GET " + path, "");
    assertEquals(text, reply.body());
    assertEquals(type + ";charset=utf-8", reply.headers().firstValue("Content-Type").orElseThrow());
    assertTrue(
        reply
            .headers()
            .firstValue("Content-Security-Policy")
            .orElseThrow()
            .startsWith("default-src 'self';"));
  }
}
