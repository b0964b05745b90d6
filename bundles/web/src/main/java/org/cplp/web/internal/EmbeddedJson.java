package org.cplp.web.internal;

import java.io.IOException;
import java.io.Writer;

/**
 * Passes JSON into a script element. It escapes each "&lt;", which JSON has only in strings, so
 * that no name can close the element.
 */
final class EmbeddedJson extends Writer {
  private final Writer out;

  EmbeddedJson(Writer out) {
    this.out = out;
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    int from = offset;
    for (int index = offset; index < offset + length; index++) {
      if (text[index] == '<') {
        out.write(text, from, index - from);
        out.write("\\u003c");
        from = index + 1;
      }
    }
    out.write(text, from, offset + length - from);
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() {
    // The rest of the page is still to be written.
  }
}
