package org.cplp.formats.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes self-contained web pages from this bundle's templates. */
final class Pages {
  private static final Pattern INCLUDE = Pattern.compile("/\\* include ([\\w.-]+) \\*/");
  private static final String DATA = "/* data */";

  /** Writes the JSON that a page shows. */
  interface Data {
    void write(JsonWriter json) throws IOException;
  }

  private Pages() {}

  static void write(String template, Data data, Writer out) throws IOException {
    String page =
        INCLUDE
            .matcher(resource(template))
            .replaceAll(include -> Matcher.quoteReplacement(resource(include.group(1))));
    int split = page.indexOf(DATA);
    out.write(page, 0, split);
    JsonWriter json = new JsonWriter(out);
    // Escapes "<", so that no name can close the script element.
    json.setHtmlSafe(true);
    data.write(json);
    out.write(page.substring(split + DATA.length()));
  }

  private static String resource(String name) {
    try (InputStream in = requireNonNull(Pages.class.getResourceAsStream("/web/" + name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
