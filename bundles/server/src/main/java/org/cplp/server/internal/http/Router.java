package org.cplp.server.internal.http;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.cplp.api.internal.InternalFormats;

/** Finds the handler for a method and a path. A path may end in one open part, written "*". */
final class Router {
  /** Answers a call. */
  interface Handler {
    Reply handle(Call call) throws IOException;
  }

  private final InternalFormats formats;
  private final Map<String, Map<String, Handler>> byPath = new HashMap<>();

  Router(InternalFormats formats) {
    this.formats = formats;
  }

  Router on(String method, String path, Handler handler) {
    byPath.computeIfAbsent(path, key -> new TreeMap<>()).put(method, handler);
    return this;
  }

  Reply route(HttpServletRequest request, String path) throws IOException {
    int split = path.lastIndexOf('/') + 1;
    Map<String, Handler> handlers =
        new TreeMap<>(byPath.getOrDefault(path.substring(0, split) + "*", Map.of()));
    handlers.putAll(byPath.getOrDefault(path, Map.of()));
    if (handlers.isEmpty()) {
      throw new Problem(404, "there is no route " + path + "; /api/openapi.json lists them");
    }
    Handler handler = handlers.get(request.getMethod());
    if (handler == null) {
      String allowed = String.join(", ", handlers.keySet());
      return new Problem(405, path + " takes " + allowed).toReply().withHeader("Allow", allowed);
    }
    return handler.handle(new Call(request, path.substring(split), formats));
  }
}
