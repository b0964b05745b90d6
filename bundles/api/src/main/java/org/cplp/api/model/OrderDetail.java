package org.cplp.api.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a real robot is told about a vertex, or about a way between two. Planning takes no notice of
 * it.
 *
 * @param type the type of robot that it is for; empty for all
 * @param vertices one vertex, or those along a way in the direction of driving
 * @param fields by their names in VDA 5050 2.1, such as {@code theta} or {@code edgeId}
 * @param actions done whenever a robot passes; a pick or a drop only lends its parameters to a
 *     job's stop there
 * @param station one of the vertex's stations, if this holds only for stops that name it, such as
 *     one level of a rack; else empty
 */
public record OrderDetail(
    String type,
    List<Integer> vertices,
    Map<String, Object> fields,
    List<Action> actions,
    String station) {
  /** A vertex's {@code height} is that of its station, for a pick or a drop. */
  public static final List<String> VERTEX_FIELDS = List.of("theta", "height");

  public static final List<String> WAY_FIELDS =
      List.of(
          "edgeId",
          "orientation",
          "orientationType",
          "rotationAllowed",
          "maxRotationSpeed",
          "minHeight",
          "maxHeight",
          "trajectory");

  /** For all that pass the vertices, or stop there. */
  public OrderDetail(
      String type, List<Integer> vertices, Map<String, Object> fields, List<Action> actions) {
    this(type, vertices, fields, actions, "");
  }

  public OrderDetail {
    Quantities.present("a station", station);
    Quantities.present("a robot type", type);
    vertices = List.copyOf(vertices);
    fields = Collections.unmodifiableMap(new TreeMap<>(fields));
    actions = List.copyOf(actions);
    if (vertices.isEmpty()) {
      throw new InvalidInputException("it needs at least one vertex");
    }
    if (!station.isEmpty()
        && (vertices.size() > 1
            || actions.stream().anyMatch(action -> !action.type().matches("pick|drop")))) {
      throw new InvalidInputException(
          "with a station, it has one vertex, and no actions but pick and drop");
    }
    List<String> known =
        !station.isEmpty() ? List.of("height") : vertices.size() == 1 ? VERTEX_FIELDS : WAY_FIELDS;
    for (String name : fields.keySet()) {
      if (!known.contains(name)) {
        throw new InvalidInputException(
            "the field \"" + name + "\" is none of " + String.join(", ", known));
      }
    }
  }

  /** Returns the same for other vertices. */
  public OrderDetail along(List<Integer> others) {
    return new OrderDetail(type, others, fields, actions, station);
  }
}
