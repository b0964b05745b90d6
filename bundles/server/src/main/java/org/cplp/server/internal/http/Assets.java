package org.cplp.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import org.cplp.api.internal.Pages;

/** The page and the OpenAPI document. They hold nothing of the site, so they need no token. */
public final class Assets {
  private static final String PAGE = "live.html";
  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");

  private final Map<String, Reply> byPath = new HashMap<>();

  /**
   * @param files the text of the page and of all that it loads, by their paths from the page
   */
  public Assets(Map<String, String> files) {
    files.forEach(
        (file, text) -> {
          String type = requireNonNull(TYPES.get(file.substring(file.lastIndexOf('.') + 1)), file);
          byPath.put(file.equals(PAGE) ? "/" : "/" + file, Reply.ok(type, out -> out.write(text)));
        });
    byPath.put("/api/openapi.json", Reply.ok(Reply.JSON, Assets::writeOpenApi));
  }

  public static Assets of(Pages pages) {
    return new Assets(pages.files(PAGE));
  }

  public boolean isPublic(String path) {
    return byPath.containsKey(path);
  }

  public void addTo(Router router) {
    byPath.forEach(router::onFile);
  }

  private static void writeOpenApi(Writer out) throws IOException {
    try (Reader in =
        new InputStreamReader(
            requireNonNull(Assets.class.getResourceAsStream("/web/openapi.json")), UTF_8)) {
      in.transferTo(out);
    }
  }
}
