package org.cplp.vda5050.internal.profile;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cplp.api.io.Node;
import org.cplp.vda5050.internal.message.Edition;
import org.cplp.vda5050.internal.mqtt.Payloads;

/**
 * The parts of a factsheet that the driver acts on. What a robot leaves out, or sets to 0, is no
 * limit.
 *
 * @param speed 0 if unknown, as is the turning speed
 * @param maxMoves how many edges one order may have
 * @param maxHeld how many nodes may lie before it at once
 * @param actions the types that it lists, each with its scopes; either is empty if it lists none
 * @param optional the optional fields that it lists, in lower case; empty if it lists none
 */
public record Factsheet(
    String series,
    BodySize size,
    double speed,
    double turnSpeed,
    double orderInterval,
    int maxMoves,
    int maxHeld,
    OrderLimits limits,
    Map<String, Set<String>> actions,
    Set<String> optional,
    Set<String> required) {
  /** Where an action is given. */
  public enum Scope {
    INSTANT("as an instant action"),
    NODE("on a node"),
    EDGE("on an edge");

    private final String words;

    Scope(String words) {
      this.words = words;
    }
  }

  static final Factsheet NONE =
      new Factsheet(
          "",
          BodySize.UNKNOWN,
          0,
          0,
          0,
          Integer.MAX_VALUE,
          Integer.MAX_VALUE,
          OrderLimits.NONE,
          Map.of(),
          Set.of(),
          Set.of());

  public static Factsheet read(Node message, Edition edition, DriverOptions options) {
    Node physical = message.get("physicalParameters");
    Node limits = message.get("protocolLimits");
    Node lengths = limits.get(edition.word("maxArrayLens"));
    Node features = message.get("protocolFeatures");
    List<Node> parameters = features.get("optionalParameters").listOrEmpty();
    return new Factsheet(
        message.get("typeSpecification").get("seriesName").textOr(""),
        BodySize.read(message, edition, options.envelopes()),
        physical.get(edition.word("speedMax")).numberOr(0),
        physical.get(edition.word("angularSpeedMax")).numberOr(0),
        limits.get("timing").get(edition.word("minOrderInterval")).numberOr(0),
        Math.min(
            OrderLimits.limit(lengths.get("order.nodes")) - 1,
            OrderLimits.limit(lengths.get("order.edges"))),
        Math.min(
            OrderLimits.limit(lengths.get("state.nodeStates")),
            OrderLimits.limit(lengths.get("state.edgeStates"))),
        OrderLimits.read(limits, edition),
        features.get(edition.word("agvActions")).listOrEmpty().stream()
            .collect(
                Collectors.groupingBy(
                    action -> action.get("actionType").text(),
                    Collectors.flatMapping(
                        action ->
                            action.get("actionScopes").listOrEmpty().stream()
                                .map(scope -> scope.text().toUpperCase(Locale.ROOT)),
                        Collectors.toSet()))),
        parameters.stream()
            .map(parameter -> parameter.get("parameter").text().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet()),
        parameters.stream()
            .filter(parameter -> parameter.get("support").textOr("").equals("REQUIRED"))
            .map(parameter -> parameter.get("parameter").text())
            .collect(Collectors.toSet()));
  }

  /** Returns whether it takes this as an instant action. */
  public boolean can(String action) {
    return objectionTo(action, Scope.INSTANT).isEmpty();
  }

  /** Returns why it cannot be given the action there, if that is so. */
  public Optional<String> objectionTo(String action, Scope scope) {
    Set<String> scopes = actions.getOrDefault(action, Set.of());
    String name = action.matches("\\w+") ? action : Payloads.quote(action);
    if (!actions.isEmpty() && !actions.containsKey(action)) {
      return Optional.of("its factsheet lacks the action " + name);
    }
    return scopes.isEmpty() || scopes.contains(scope.name())
        ? Optional.empty()
        : Optional.of("its factsheet does not allow the action " + name + " " + scope.words);
  }

  /** Returns whether every node of an order must have a heading. */
  public boolean requiresTheta() {
    return required.stream()
        .anyMatch(path -> path.toLowerCase(Locale.ROOT).endsWith("nodeposition.theta"));
  }

  /**
   * Makers spell the path to a field in several ways, so only its own name counts. A field's parts
   * imply it.
   */
  public boolean takes(String field) {
    String name = field.toLowerCase(Locale.ROOT);
    return optional.isEmpty()
        || optional.stream().anyMatch(path -> List.of(path.split("\\W+", -1)).contains(name));
  }
}
