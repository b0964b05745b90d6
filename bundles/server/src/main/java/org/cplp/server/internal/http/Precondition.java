package org.cplp.server.internal.http;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * The versions that a request's {@code If-Match} allows. Without that header, it allows any.
 *
 * @param headers the value of each such header
 */
public record Precondition(List<String> headers) {
  public static Precondition of(HttpServletRequest request) {
    return new Precondition(Collections.list(request.getHeaders("If-Match")));
  }

  boolean holdsFor(Version current) {
    return headers.isEmpty()
        || headers.stream()
            .flatMap(header -> Stream.of(header.split(",", -1)))
            .map(String::strip)
            .anyMatch(tag -> tag.equals("*") || bare(tag).equals(bare(current.tag())));
  }

  /** Refuses the request with 412 and this detail, unless the version is allowed. */
  public void require(Version current, String detail) {
    if (!holdsFor(current)) {
      throw new Problem(412, detail);
    }
  }

  /** A proxy that compresses marks a tag as weak, and a shell drops its quotes. */
  private static String bare(String tag) {
    return tag.replaceFirst("^W/", "").replace("\"", "");
  }
}
