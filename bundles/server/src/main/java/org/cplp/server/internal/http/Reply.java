package org.cplp.server.internal.http;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cplp.server.internal.convert.ApiJson;

/** What a route answers. */
public record Reply(int status, String type, Map<String, String> headers, Body body) {
  public static final String JSON = "application/json";

  private static final int MAX_IN_HEADER = 5;

  /** What a reply holds. */
  interface Body {}

  /** Writes the text of a reply. */
  public interface Text extends Body {
    void writeTo(Writer out) throws IOException;
  }

  /** Writes a reply that is no text. */
  public interface Bytes extends Body {
    void writeTo(OutputStream out) throws IOException;
  }

  record JsonBody(JsonElement value) implements Text {
    @Override
    public void writeTo(Writer out) throws IOException {
      out.write(value.toString());
    }
  }

  public static Reply ok(String type, Text body) {
    return new Reply(200, type, Map.of(), body);
  }

  public static Reply json(int status, Object value) {
    return new Reply(status, JSON, Map.of(), new JsonBody(ApiJson.element(value)));
  }

  /** An object gets a member for the warnings. Any other reply has no room, and gets a header. */
  Reply withWarnings(List<String> warnings) {
    if (warnings.isEmpty()) {
      return this;
    }
    if (body instanceof JsonBody json && json.value() instanceof JsonObject object) {
      object.add("warnings", ApiJson.element(warnings));
      return this;
    }
    StringBuilder ascii = new StringBuilder();
    ApiJson.element(warnings.stream().limit(MAX_IN_HEADER).toList())
        .toString()
        .chars()
        .forEach(
            c ->
                ascii.append(
                    c >= ' ' && c <= '~' ? Character.toString(c) : String.format("\\u%04x", c)));
    return withHeader("CPLP-Warnings", ascii.toString());
  }

  /** Has a browser save the reply as a file. The name is never a user's. */
  public Reply savedAs(String name) {
    return withHeader("Content-Disposition", "attachment; filename=" + name);
  }

  public Reply withHeader(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(name, value);
    return new Reply(status, type, more, body);
  }
}
