package org.cplp.formats.internal.text;

import org.cplp.api.internal.HeapLimit;

/**
 * Judges from one pass over a JSON text whether its tree, and a run of its tasks, fit in memory.
 */
final class JsonSize {
  // Bytes that JsonTree spends on each, with compressed pointers.
  private static final int OBJECT = 48;
  private static final int MEMBER = 24;
  private static final int ARRAY = 48;
  private static final int VALUE = 24;

  /** No text takes more than this for each of its characters, so most need no look. */
  private static final int MOST_PER_CHARACTER = 100;

  private JsonSize() {}

  static void check(String text) {
    if ((long) MOST_PER_CHARACTER * text.length() < HeapLimit.bytes()) {
      return;
    }
    long bytes = text.length();
    long tasks = 0;
    int depth = 0;
    boolean inTasks = false;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next == '"') {
        inTasks = depth == 1 ? text.startsWith("\"tasks\"", at) : inTasks;
        at = endOfString(text, at);
      } else if (next == '{' || next == '[') {
        bytes += (next == '{' ? OBJECT : ARRAY) + VALUE;
        tasks += inTasks && depth == 2 ? 1 : 0;
        depth++;
      } else if (next == '}' || next == ']') {
        depth--;
      } else if (next == ':' || next == ',') {
        bytes += next == ':' ? MEMBER : VALUE;
      }
    }
    HeapLimit.checkTasks(tasks);
    HeapLimit.check("reading this much JSON", (double) bytes);
  }

  private static int endOfString(String text, int start) {
    int at = start + 1;
    while (at < text.length() && text.charAt(at) != '"') {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return at;
  }
}
