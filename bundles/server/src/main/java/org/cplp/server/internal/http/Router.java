package org.cplp.server.internal.http;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.cplp.api.io.Node;
import org.cplp.api.model.InvalidInputException;

/** Finds the handler for a method and a path. A path may end in one open part, written "*". */
public final class Router {
  /** Answers a call. */
  public interface Handler {
    Reply handle(RoutedRequest call) throws IOException;
  }

  private record Route(Handler handler, List<String> parameters) {}

  private final Map<String, Map<String, Route>> byPath = new HashMap<>();
  private final Set<String> files = new HashSet<>();

  /** Adds a route that reads these parameters of the query. */
  public Router on(String method, String path, Handler handler, String... parameters) {
    byPath
        .computeIfAbsent(path, key -> new TreeMap<>())
        .put(method, new Route(handler, List.of(parameters)));
    return this;
  }

  /** Adds a route to a file. It takes any query, since links and caches add their own. */
  void onFile(String path, Reply reply) {
    files.add(path);
    on("GET", path, call -> reply);
  }

  /** Returns each route's method and path, with the parameters of its query. */
  public Map<String, List<String>> describe() {
    Map<String, List<String>> all = new TreeMap<>();
    byPath.forEach(
        (path, routes) ->
            routes.forEach((method, route) -> all.put(method + " " + path, route.parameters())));
    return all;
  }

  /**
   * Passes a request to its handler.
   *
   * @param calls makes the call, given the open part of the path
   */
  public Reply route(HttpServletRequest request, String path, Function<String, RoutedRequest> calls)
      throws IOException {
    // The open part is all that follows "/api/things/", further slashes too.
    int split = path.startsWith("/api/") ? path.indexOf('/', "/api/".length()) + 1 : 0;
    Map<String, Route> routes =
        new TreeMap<>(byPath.getOrDefault(path.substring(0, split) + "*", Map.of()));
    routes.putAll(byPath.getOrDefault(path, Map.of()));
    if (routes.isEmpty()) {
      throw new Problem(404, "there is no route " + path + "; /api/openapi.json lists them");
    }
    Route route = routes.get(request.getMethod());
    if (route == null) {
      String allowed = String.join(", ", routes.keySet());
      return new Problem(405, path + " takes " + allowed).toReply().withHeader("Allow", allowed);
    }
    Map<String, String> query = Addresses.query(request);
    String name =
        split == path.length()
            ? Objects.requireNonNullElse(query.remove(Addresses.OPEN_PART), "")
            : Addresses.decodePath(path.substring(split));
    RoutedRequest call = calls.apply(name);
    if (!files.contains(path)) {
      call.checks().checkKeys(Node.root(Map.of("query", query)).get("query"), route.parameters());
    }
    try {
      return route.handler().handle(call).withWarnings(call.warnings());
    } catch (InvalidInputException e) {
      // A misspelt key often explains why another is missing.
      return new Problem(400, String.valueOf(e.getMessage()))
          .toReply()
          .withWarnings(call.warnings());
    }
  }
}
