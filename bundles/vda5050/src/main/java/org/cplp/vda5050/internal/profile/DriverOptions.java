package org.cplp.vda5050.internal.profile;

import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.io.Node;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.cplp.vda5050.internal.message.Edition;

/**
 * The driver's options.
 *
 * @param prefixes what robots' topics begin with, each with the edition spoken there. The first is
 *     the one for version 2
 * @param mapId the map that robots must be on; empty to take the roadmap's, or {@link #ANY_MAP}
 * @param silence seconds without a state after which a robot counts as silent
 * @param strict whether to send nothing that the standard does not name
 * @param floorMaps by floor, the map that robots know it by
 * @param types by robot, its type
 * @param fullNames whether a robot's name holds its manufacturer too
 * @param lowCharge below which a robot with no planned charging gets no job
 * @param fullCharge at which such a robot is told to stop charging
 * @param alwaysTheta whether every node gets a heading, also where the map gives none
 * @param envelopes the names of the factsheets' envelopes that outline a body; empty to guess
 */
public record DriverOptions(
    Map<String, Edition> prefixes,
    String mapId,
    double silence,
    boolean strict,
    Map<String, Object> pick,
    Map<String, Object> drop,
    Map<String, String> floorMaps,
    Map<String, String> types,
    boolean fullNames,
    double lowCharge,
    double fullCharge,
    boolean alwaysTheta,
    Set<String> envelopes) {
  public static final String ANY_MAP = "*";

  private static final Set<String> PLAIN =
      Set.of(
          "interface",
          "map-id",
          "silence",
          "strict",
          "full-names",
          "low-charge",
          "full-charge",
          "always-theta",
          "envelopes",
          LinkSetup.USER,
          LinkSetup.PASSWORD,
          LinkSetup.TRUSTED);

  /** The standard asks for a state at least every 30 s. */
  private static final int SILENCE = 35;

  private static final int LOW_PERCENT = 10;
  private static final int FULL_PERCENT = 90;

  public static DriverOptions of(Map<String, String> given) {
    for (String name : given.keySet()) {
      if (!PLAIN.contains(name) && !name.matches("(pick|drop|map-id|type)\\..+")) {
        throw new InvalidInputException(
            "unknown driver option \""
                + name
                + "\"; known: interface, map-id, map-id.FLOOR, type.ROBOT, full-names, low-charge, full-charge, always-theta, envelopes, silence, strict, pick.NAME, drop.NAME");
      }
    }
    Node options = Node.root(Map.of("--driver-option", given)).get("--driver-option");
    String name = options.get("interface").textOr("uagv");
    if (!name.matches("[^+#$\\p{C}]+")) {
      throw options.get("interface").invalid("a topic cannot be empty, or hold + # $");
    }
    Map<String, Edition> prefixes = new LinkedHashMap<>();
    prefixes.put(name + "/v2/", Edition.V2);
    prefixes.put(name + "/v3/", Edition.V3);
    if (!given.containsKey("interface")) {
      prefixes.put("vda5050/v3/", Edition.V3);
    }
    return new DriverOptions(
        prefixes,
        options.get("map-id").textOr(""),
        Quantities.positive("the driver option silence", options.get("silence").numberOr(SILENCE)),
        options.get("strict").flagOr(false),
        parameters("pick.", given),
        parameters("drop.", given),
        below("map-id.", given),
        below("type.", given),
        options.get("full-names").flagOr(false),
        share(options.get("low-charge"), LOW_PERCENT),
        share(options.get("full-charge"), FULL_PERCENT),
        options.get("always-theta").flagOr(false),
        Stream.of(given.getOrDefault("envelopes", "").split(","))
            .map(String::strip)
            .filter(envelope -> !envelope.isEmpty())
            .collect(Collectors.toUnmodifiableSet()));
  }

  /** Returns the topics that the driver cannot work without. */
  public List<String> topics() {
    return Stream.of("connection", "state", "visualization")
        .map(topic -> firstPrefix() + "+/+/" + topic)
        .toList();
  }

  /**
   * Returns the topics that a broker set up for version 2 alone may deny. Version 1 only gets a
   * warning.
   */
  public List<String> furtherTopics() {
    return Stream.concat(
            prefixes.keySet().stream()
                .flatMap(
                    prefix ->
                        Stream.of("connection", "state", "visualization", "factsheet")
                            .map(topic -> prefix + "+/+/" + topic)),
            Stream.of(firstPrefix().replaceFirst("v2/$", "v1/+/+/connection")))
        .filter(topic -> !topics().contains(topic))
        .toList();
  }

  private String firstPrefix() {
    return prefixes.keySet().iterator().next();
  }

  private static double share(Node percent, double standard) {
    double value = percent.numberOr(standard);
    if (value < 0 || value > 100) {
      throw percent.invalid("expected a percentage from 0 to 100");
    }
    return value / 100;
  }

  private static Map<String, String> below(String prefix, Map<String, String> given) {
    return given.entrySet().stream()
        .filter(option -> option.getKey().startsWith(prefix))
        .collect(
            Collectors.toMap(
                option -> option.getKey().substring(prefix.length()), Map.Entry::getValue));
  }

  /**
   * A value is text, unless it is a JSON number, boolean or quoted string. An empty one is left
   * out.
   */
  private static Map<String, Object> parameters(String prefix, Map<String, String> given) {
    Map<String, String> values = new TreeMap<>(Map.of("stationType", "floor", "loadType", "EPAL"));
    values.putAll(below(prefix, given));
    values.values().removeIf(String::isEmpty);
    Map<String, Object> parameters = new TreeMap<>();
    values.forEach(
        (key, value) ->
            parameters.put(
                key,
                value.matches("-?(0|[1-9]\\d*)(\\.\\d+)?|true|false|\"[^\"\\\\]*\"")
                    ? JsonParser.parseString(value)
                    : new JsonPrimitive(value)));
    return parameters;
  }
}
