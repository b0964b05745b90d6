package org.cplp.api.internal;

import java.io.IOException;
import java.io.Writer;
import java.util.Map;

/** The web pages. Each is named by its file, such as "replay.html". */
public interface Pages {
  /** Writes the JSON that a page shows. */
  interface Data {
    void writeTo(Writer out) throws IOException;
  }

  /** Writes the page as one file that loads nothing else. No text in the data can become markup. */
  void write(String page, Data data, Writer out) throws IOException;

  /** Returns the text of the page and of every file that it loads, by their paths from the page. */
  Map<String, String> files(String page);
}
