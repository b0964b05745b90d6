package org.cplp.vda5050.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.io.Node;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;

/**
 * The driver's options.
 *
 * @param mapId the map that robots must be on; empty to take the roadmap's, or {@link #ANY_MAP}
 * @param silence seconds without a state after which a robot counts as silent
 * @param strict whether to send nothing that the standard does not name
 */
record DriverOptions(
    String topicPrefix,
    String mapId,
    double silence,
    boolean strict,
    JsonArray pick,
    JsonArray drop) {
  static final String ANY_MAP = "*";

  private static final Set<String> PLAIN =
      Set.of(
          "interface",
          "map-id",
          "silence",
          "strict",
          LinkSetup.USER,
          LinkSetup.PASSWORD,
          LinkSetup.TRUSTED);

  /** The standard asks for a state at least every 30 s. */
  private static final int SILENCE = 35;

  static DriverOptions of(Map<String, String> given) {
    for (String name : given.keySet()) {
      if (!PLAIN.contains(name) && !name.matches("(pick|drop)\\..+")) {
        throw new InvalidInputException(
            "unknown driver option \""
                + name
                + "\"; known: interface, map-id, silence, strict, pick.NAME, drop.NAME");
      }
    }
    Node options = Node.root(Map.of("--driver-option", given)).get("--driver-option");
    String name = options.get("interface").textOr("uagv");
    if (!name.matches("[^+#$\\p{C}]+")) {
      throw options.get("interface").invalid("a topic cannot be empty, or hold + # $");
    }
    return new DriverOptions(
        name + "/v2/",
        options.get("map-id").textOr(""),
        Quantities.positive("the driver option silence", options.get("silence").numberOr(SILENCE)),
        options.get("strict").flagOr(false),
        parameters("pick.", given),
        parameters("drop.", given));
  }

  /** Returns where robots of other versions of the standard announce themselves. */
  List<String> otherVersionsTopics() {
    String name = topicPrefix.substring(0, topicPrefix.length() - "/v2/".length());
    return Stream.of(name + "/v1", name + "/v3", "vda5050/v3")
        .distinct()
        .map(prefix -> prefix + "/+/+/connection")
        .toList();
  }

  /**
   * A value is text, unless it is a JSON number, boolean or quoted string. An empty one is left
   * out.
   */
  private static JsonArray parameters(String prefix, Map<String, String> given) {
    Map<String, String> values = new TreeMap<>(Map.of("stationType", "floor", "loadType", "EPAL"));
    given.forEach(
        (name, value) -> {
          if (name.startsWith(prefix)) {
            values.put(name.substring(prefix.length()), value);
          }
        });
    values.values().removeIf(String::isEmpty);
    JsonArray parameters = new JsonArray();
    values.forEach(
        (key, value) -> {
          JsonObject parameter = new JsonObject();
          parameter.addProperty("key", key);
          parameter.add(
              "value",
              value.matches("-?(0|[1-9]\\d*)(\\.\\d+)?|true|false|\"[^\"\\\\]*\"")
                  ? JsonParser.parseString(value)
                  : new JsonPrimitive(value));
          parameters.add(parameter);
        });
    return parameters;
  }
}
