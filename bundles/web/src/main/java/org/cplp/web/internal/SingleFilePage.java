package org.cplp.web.internal;

import static java.util.regex.Matcher.quoteReplacement;

import java.io.IOException;
import java.io.Writer;
import java.util.HexFormat;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import org.cplp.api.internal.Pages;

/**
 * Joins a page's files and its data into one file. A browser loads no module from a disk, so each
 * becomes a {@code data:} address in an import map. The modules keep their own scopes.
 */
final class SingleFilePage {
  /** Begins a module's name in the import map. A {@code data:} address has no relative paths. */
  private static final String PREFIX = "cplp/";

  /** These would end or change the address, its JSON string, or the script element. */
  private static final String RESERVED = "%#\"\\<";

  private SingleFilePage() {}

  static void write(PageFiles files, Pages.Data data, Writer out) throws IOException {
    String page = files.page();
    String html = files.text(page);
    MatchResult script =
        PageFiles.SCRIPT
            .matcher(html)
            .results()
            .reduce(
                (one, other) -> {
                  throw new IllegalStateException(
                      page + " has several scripts; let one import the others");
                })
            .orElseThrow(() -> new IllegalStateException(page + " has no script"));
    out.write(withStyleSheets(html.substring(0, script.start()), files));
    out.write("<script id=\"data\" type=\"application/json\">");
    data.writeTo(new EmbeddedJson(out));
    out.write("</script>\n<script type=\"importmap\">" + importMap(files) + "</script>\n");
    out.write("<script type=\"module\">import \"" + nameOf(page, script) + "\";</script>");
    out.write(withStyleSheets(html.substring(script.end()), files));
  }

  private static String withStyleSheets(String html, PageFiles files) {
    return PageFiles.STYLE_SHEET
        .matcher(html)
        .replaceAll(
            link ->
                quoteReplacement(
                    "<style>\n"
                        + files.text(PageFiles.resolve(files.page(), link.group(1)))
                        + "</style>"));
  }

  private static String importMap(PageFiles files) {
    return files.all().keySet().stream()
        .filter(path -> path.endsWith(".js"))
        .map(path -> "\"" + PREFIX + path + "\": \"" + addressOf(path, files.text(path)) + "\"")
        .collect(Collectors.joining(",\n", "{\"imports\": {\n", "\n}}"));
  }

  private static String addressOf(String path, String source) {
    String module =
        PageFiles.IMPORT
            .matcher(source)
            .replaceAll(
                found ->
                    quoteReplacement(
                        source.substring(found.start(), found.start(1))
                            + nameOf(path, found)
                            + "\";"));
    StringBuilder address = new StringBuilder("data:text/javascript;charset=utf-8,");
    // The comment names the module in the browser's debugger.
    String named = module + "\n//# sourceURL=" + PREFIX + path;
    for (int index = 0; index < named.length(); index++) {
      char c = named.charAt(index);
      if (c < ' ' || RESERVED.indexOf(c) >= 0) {
        address.append('%').append(HexFormat.of().toHexDigits((byte) c));
      } else {
        address.append(c);
      }
    }
    return address.toString();
  }

  private static String nameOf(String file, MatchResult reference) {
    return PREFIX + PageFiles.resolve(file, reference.group(1));
  }
}
