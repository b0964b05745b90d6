package org.cplp.vda5050.internal;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.io.Node;

/**
 * The parts of a factsheet that the driver acts on. What a robot leaves out, or sets to 0, is no
 * limit.
 *
 * @param radius of the disc round its reference point that covers it; 0 if unknown, as are the
 *     speeds
 * @param maxMoves how many edges one order may have
 * @param maxHeld how many nodes may lie before it at once
 * @param actions the types that it lists; empty if it lists none
 * @param optional the optional fields that it lists, in lower case; empty if it lists none
 */
record Factsheet(
    String series,
    double radius,
    double speed,
    double turnSpeed,
    double orderInterval,
    int maxMoves,
    int maxHeld,
    Set<String> actions,
    Set<String> optional,
    Set<String> required) {
  static final Factsheet NONE =
      new Factsheet(
          "", 0, 0, 0, 0, Integer.MAX_VALUE, Integer.MAX_VALUE, Set.of(), Set.of(), Set.of());

  static Factsheet read(Node message, Edition edition) {
    Node physical = message.get("physicalParameters");
    Node limits = message.get("protocolLimits");
    Node lengths = limits.get(edition.word("maxArrayLens"));
    Node features = message.get("protocolFeatures");
    List<Node> parameters = features.get("optionalParameters").listOrEmpty();
    return new Factsheet(
        message.get("typeSpecification").get("seriesName").textOr(""),
        radius(message, edition),
        physical.get(edition.word("speedMax")).numberOr(0),
        physical.get(edition.word("angularSpeedMax")).numberOr(0),
        limits.get("timing").get(edition.word("minOrderInterval")).numberOr(0),
        Math.min(limit(lengths.get("order.nodes")) - 1, limit(lengths.get("order.edges"))),
        Math.min(limit(lengths.get("state.nodeStates")), limit(lengths.get("state.edgeStates"))),
        features.get(edition.word("agvActions")).listOrEmpty().stream()
            .map(action -> action.get("actionType").text())
            .collect(Collectors.toSet()),
        parameters.stream()
            .map(parameter -> parameter.get("parameter").text().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet()),
        parameters.stream()
            .filter(parameter -> parameter.get("support").textOr("").equals("REQUIRED"))
            .map(parameter -> parameter.get("parameter").text())
            .collect(Collectors.toSet()));
  }

  boolean can(String action) {
    return actions.isEmpty() || actions.contains(action);
  }

  /**
   * Makers spell the path to a field in several ways, so only its own name counts. A field's parts
   * imply it.
   */
  boolean takes(String field) {
    String name = field.toLowerCase(Locale.ROOT);
    return optional.isEmpty()
        || optional.stream().anyMatch(path -> List.of(path.split("\\W+", -1)).contains(name));
  }

  /** Without an outline, the reference point is taken to be in the middle. */
  private static double radius(Node message, Edition edition) {
    Node physical = message.get("physicalParameters");
    return message.get(edition.word("agvGeometry")).get("envelopes2d").listOrEmpty().stream()
        .flatMap(
            envelope ->
                Stream.of("polygonPoints", edition.word("polygonPoints"))
                    .flatMap(key -> envelope.get(key).listOrEmpty().stream()))
        .mapToDouble(point -> Math.hypot(point.get("x").number(), point.get("y").number()))
        .max()
        .orElse(
            Math.hypot(physical.get("length").numberOr(0), physical.get("width").numberOr(0)) / 2);
  }

  private static int limit(Node given) {
    return given.numberOr(0) >= 1 ? (int) given.number() : Integer.MAX_VALUE;
  }
}
