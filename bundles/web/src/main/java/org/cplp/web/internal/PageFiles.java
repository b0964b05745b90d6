package org.cplp.web.internal;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A page, and the files that are found by following its links and its scripts' imports. */
final class PageFiles {
  // In each pattern, group 1 is the path of the file that is loaded.
  static final Pattern STYLE_SHEET = Pattern.compile("<link rel=\"stylesheet\" href=\"([^\"]+)\">");
  static final Pattern SCRIPT =
      Pattern.compile("<script type=\"module\" src=\"([^\"]+)\"></script>");

  /** The formatter begins every import on a line of its own, so no parser is needed. */
  static final Pattern IMPORT =
      Pattern.compile(
          "^(?:(?:import|export) [\\w\\s$,*{}]+ from|import) \"([^\"]+)\";", Pattern.MULTILINE);

  private final String page;
  private final Function<String, Optional<String>> reader;
  private final Map<String, String> texts = new LinkedHashMap<>();

  /**
   * @param reader gives the text of the file with a path, if there is one
   */
  PageFiles(String page, Function<String, Optional<String>> reader) {
    this.page = page;
    this.reader = reader;
    add(page, "there is no page " + page);
  }

  /** Returns the path of the file that is meant when one file names another. */
  static String resolve(String file, String reference) {
    return URI.create(file).resolve(reference).toString();
  }

  String page() {
    return page;
  }

  String text(String path) {
    return requireNonNull(texts.get(path), path);
  }

  Map<String, String> all() {
    return Collections.unmodifiableMap(texts);
  }

  private void add(String path, String ifMissing) {
    if (texts.containsKey(path)) {
      return;
    }
    String text = reader.apply(path).orElseThrow(() -> new IllegalStateException(ifMissing));
    texts.put(path, text);
    for (Pattern loading : path.equals(page) ? List.of(STYLE_SHEET, SCRIPT) : List.of(IMPORT)) {
      loading
          .matcher(text)
          .results()
          .map(found -> resolve(path, found.group(1)))
          .forEach(next -> add(next, path + " loads " + next + ", which does not exist"));
    }
  }
}
