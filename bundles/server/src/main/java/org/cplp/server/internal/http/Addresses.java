package org.cplp.server.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.cplp.api.model.InvalidInputException;

/** Reads and writes paths and queries. The container would change some ids while decoding them. */
public final class Addresses {
  /** The query parameter that stands for the open part of a path that ends in "/". */
  static final String OPEN_PART = "id";

  private Addresses() {}

  /** Returns the path as it was sent, below the servlet's context. */
  public static String rawPath(HttpServletRequest request) {
    String path = request.getRequestURI().substring(request.getContextPath().length());
    return path.isEmpty() ? "/" : path;
  }

  static String decodePath(String raw) {
    return decode(raw.replace("+", "%2B"));
  }

  /** Unlike the container's own method, this never takes a body for a form. */
  static Map<String, String> query(HttpServletRequest request) {
    Map<String, String> parameters = new LinkedHashMap<>();
    for (String pair : Objects.requireNonNullElse(request.getQueryString(), "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (!pair.isEmpty()) {
        parameters.putIfAbsent(decode(parts[0]), parts.length == 2 ? decode(parts[1]) : "");
      }
    }
    return parameters;
  }

  /**
   * Returns the address of a named thing. Clients and servers rewrite or refuse a few names in a
   * path.
   */
  public static String of(String collection, String name) {
    return collection
        + (name.matches("(?s)\\.{1,2}|.*\\p{Cc}.*") ? "/?" + OPEN_PART + "=" : "/")
        + URLEncoder.encode(name, UTF_8).replace("+", "%20");
  }

  private static String decode(String raw) {
    try {
      return URLDecoder.decode(raw, UTF_8);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          "the address has a % that is not followed by two hex digits; write a % itself as %25", e);
    }
  }
}
