package org.cplp.server.internal.routes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.server.internal.http.Assets;
import org.junit.jupiter.api.Test;

class OpenApiTest {
  @Test
  void theDocumentHasEveryRouteAndEveryParameterAndNoOther() throws IOException {
    Map<String, Set<String>> routes = new TreeMap<>();
    ApiServlet.routes(null, null, null, null, new Assets(Map.of()))
        .describe()
        .forEach((route, parameters) -> routes.put(route, Set.copyOf(parameters)));

    assertEquals(routes, documented());
  }

  private static Map<String, Set<String>> documented() throws IOException {
    Map<String, Set<String>> routes = new TreeMap<>();
    try (Reader in =
        new InputStreamReader(
            Assets.class.getResourceAsStream("/web/openapi.json"), StandardCharsets.UTF_8)) {
      JsonObject paths = JsonParser.parseReader(in).getAsJsonObject().getAsJsonObject("paths");
      for (String path : paths.keySet()) {
        paths
            .getAsJsonObject(path)
            .asMap()
            .forEach(
                (method, operation) ->
                    routes.put(
                        method.toUpperCase(Locale.ROOT) + " " + path.replaceAll("\\{\\w+}", "*"),
                        queryOf(operation.getAsJsonObject())));
      }
    }
    return routes;
  }

  private static Set<String> queryOf(JsonObject operation) {
    return Stream.ofNullable(operation.getAsJsonArray("parameters"))
        .flatMap(parameters -> parameters.asList().stream().map(JsonElement::getAsJsonObject))
        .filter(parameter -> parameter.get("in").getAsString().equals("query"))
        .map(parameter -> parameter.get("name").getAsString())
        .collect(Collectors.toSet());
  }
}
