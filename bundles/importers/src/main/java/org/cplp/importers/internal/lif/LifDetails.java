package org.cplp.importers.internal.lif;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cplp.api.io.Node;
import org.cplp.api.model.Action;
import org.cplp.api.model.OrderDetail;

/** Reads what a LIF file wants its vehicles to be told about its nodes, edges and stations. */
final class LifDetails {
  private LifDetails() {}

  /** Is empty if the file says nothing of the node. */
  static Optional<OrderDetail> ofNode(
      String type, int vertex, Node properties, Node stationHeight) {
    Map<String, Object> fields = new HashMap<>();
    putAngle(fields, "theta", properties.get("theta"));
    putNumber(fields, "height", stationHeight);
    List<Action> actions = actions(properties);
    return fields.isEmpty() && actions.isEmpty()
        ? Optional.empty()
        : Optional.of(new OrderDetail(type, List.of(vertex), fields, actions));
  }

  /** A trajectory is kept only if it could be used. */
  static OrderDetail ofEdge(
      String type, List<Integer> way, String id, Node properties, boolean hasCourse) {
    Map<String, Object> fields = new HashMap<>(Map.of("edgeId", id));
    putAngle(fields, "orientation", properties.get("vehicleOrientation"));
    Stream.of("maxRotationSpeed", "minHeight", "maxHeight")
        .forEach(name -> putNumber(fields, name, properties.get(name)));
    if (properties.get("orientationType").isPresent()) {
      fields.put("orientationType", properties.get("orientationType").text());
    }
    if (properties.get("rotationAllowed").isPresent()) {
      fields.put("rotationAllowed", properties.get("rotationAllowed").flagOr(false));
    }
    if (hasCourse) {
      fields.put("trajectory", properties.get("trajectory").copy());
    }
    return new OrderDetail(type, way, fields, actions(properties));
  }

  /** Keeps those that are required, and a pick or a drop for its parameters. */
  private static List<Action> actions(Node properties) {
    List<Action> actions = new ArrayList<>();
    for (Node action : properties.get("actions").listOrEmpty()) {
      String type = action.get("actionType").textOr("");
      if (action.get("requirementType").textOr("").equalsIgnoreCase("REQUIRED")
          || type.equals("pick")
          || type.equals("drop")) {
        Map<String, Object> parameters = new HashMap<>();
        action.get("actionParameters").listOrEmpty().stream()
            .filter(parameter -> parameter.get("value").isPresent())
            .forEach(
                parameter ->
                    parameters.put(parameter.get("key").text(), parameter.get("value").copy()));
        // Standing still is safe for any action.
        String blocking = action.get("blockingType").textOr("").toUpperCase(Locale.ROOT);
        actions.add(
            action.check(
                () ->
                    new Action(
                        type,
                        blocking.matches("NONE|SOFT|SINGLE")
                            ? Action.Blocking.valueOf(blocking)
                            : Action.Blocking.HARD,
                        parameters)));
      }
    }
    return actions;
  }

  private static void putNumber(Map<String, Object> fields, String name, Node number) {
    if (number.isPresent()) {
      fields.put(name, number.number());
    }
  }

  /** Orders take angles from -π to π. */
  private static void putAngle(Map<String, Object> fields, String name, Node angle) {
    if (angle.isPresent()) {
      fields.put(name, Math.IEEEremainder(angle.number(), 2 * Math.PI));
    }
  }
}
