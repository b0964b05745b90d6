package org.cplp.server.internal.http;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import org.cplp.server.internal.live.Wire;

/** What a route answers. */
record Reply(int status, String type, Map<String, String> headers, Body body) {
  static final String JSON = "application/json";

  /** Writes the text of a reply. */
  interface Body {
    void writeTo(Writer out) throws IOException;
  }

  static Reply ok(String type, Body body) {
    return new Reply(200, type, Map.of(), body);
  }

  static Reply json(int status, Object value) {
    return new Reply(status, JSON, Map.of(), out -> out.write(Wire.element(value).toString()));
  }

  Reply withHeader(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(name, value);
    return new Reply(status, type, more, body);
  }
}
