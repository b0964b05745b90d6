package org.cplp.server.internal.routes;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.io.Node;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.cplp.server.internal.convert.ApiJson;
import org.cplp.server.internal.http.RoutedRequest;

/**
 * A small change to a map, made on its instance file so that the usual reader checks the result. It
 * keeps all that it does not mention, but for a lane's speed limit.
 */
record MapEdit(Node edit, InputWarnings checks) {
  static final List<String> KEYS = List.of("removeLanes", "removeVertices", "vertices", "lanes");
  private static final String FLOOR = "floor";
  private static final String SPEED = "speed";
  private static final List<String> MARKS = List.of("charger", "parking", "passThrough");

  String applyTo(String map) {
    JsonObject file = JsonParser.parseString(map).getAsJsonObject();
    file.addProperty("format", "cplp-instance/2");
    List<JsonElement> nodes = file.getAsJsonObject("graph").getAsJsonArray("nodes").asList();
    List<JsonElement> links = file.getAsJsonObject("graph").getAsJsonArray("links").asList();
    boolean hasFloors = nodes.stream().allMatch(node -> node.getAsJsonObject().has(FLOOR));
    for (Node lane : edit.get("removeLanes").listOrEmpty()) {
      checks.checkKeys(lane, List.of("source", "target", "bothWays"));
      List<List<String>> directions = named(lane);
      if (!links.removeIf(link -> directions.contains(endsOf(link)))) {
        throw lane.invalid("there is no such lane");
      }
    }
    for (Node vertex : edit.get("removeVertices").listOrEmpty()) {
      if (!nodes.removeIf(node -> text(node, "id").equals(vertex.text()))) {
        throw vertex.invalid("unknown vertex \"" + vertex.text() + '"');
      }
      links.removeIf(link -> endsOf(link).contains(vertex.text()));
    }
    edit.get("vertices").listOrEmpty().forEach(vertex -> putVertex(vertex, nodes));
    edit.get("lanes").listOrEmpty().forEach(lane -> putLane(lane, nodes, links));
    if (hasFloors) {
      putOnFloors(nodes, links);
    }
    if (file.get("orderDetails") instanceof JsonArray details) {
      dropThoseOfRemovedParts(details.asList(), nodes, links);
    }
    return file.toString();
  }

  /** A station, door, block or lift is never dropped like this: the reader refuses the edit. */
  private static void dropThoseOfRemovedParts(
      List<JsonElement> details, List<JsonElement> nodes, List<JsonElement> links) {
    Set<List<String>> parts = new HashSet<>();
    nodes.forEach(node -> parts.add(List.of(text(node, "id"))));
    links.forEach(link -> parts.addAll(bothWays(endsOf(link))));
    details.removeIf(
        detail -> {
          List<String> way =
              detail.getAsJsonObject().getAsJsonArray("vertices").asList().stream()
                  .map(JsonElement::getAsString)
                  .toList();
          return IntStream.range(0, way.size())
              .anyMatch(i -> !parts.contains(way.subList(Math.max(0, i - 1), i + 1)));
        });
  }

  private void putVertex(Node vertex, List<JsonElement> nodes) {
    checks.checkKeys(vertex, Stream.concat(Stream.of("id", "pos", FLOOR), MARKS.stream()).toList());
    String id = RoutedRequest.checkedName(vertex.get("id"));
    Optional<JsonObject> known =
        nodes.stream()
            .filter(node -> text(node, "id").equals(id))
            .map(JsonElement::getAsJsonObject)
            .findFirst();
    JsonObject node = known.orElseGet(() -> ApiJson.object("id", id));
    if (known.isEmpty() || vertex.get("pos").isPresent()) {
      List<Double> pos = vertex.get("pos").list().stream().map(Node::number).toList();
      if (pos.size() != 2) {
        throw vertex.get("pos").invalid("expected x and y");
      }
      node.add("pos", ApiJson.element(pos));
    }
    if (vertex.get(FLOOR).isPresent()) {
      node.addProperty(FLOOR, vertex.get(FLOOR).text());
    }
    MARKS.stream()
        .filter(mark -> vertex.get(mark).isPresent())
        .forEach(mark -> node.addProperty(mark, vertex.get(mark).flagOr(false)));
    if (known.isEmpty()) {
      nodes.add(node);
    }
  }

  /** A new vertex that names no floor is on that of its neighbours. */
  private static void putOnFloors(List<JsonElement> nodes, List<JsonElement> links) {
    Map<String, JsonObject> byId = new LinkedHashMap<>();
    nodes.forEach(node -> byId.put(text(node, "id"), node.getAsJsonObject()));
    List<JsonObject> left = new ArrayList<>(byId.values());
    left.removeIf(node -> node.has(FLOOR));
    while (!left.isEmpty()) {
      if (!left.removeIf(node -> takeNeighboursFloor(node, byId, links))) {
        throw new InvalidInputException(
            "vertices: \""
                + text(left.get(0), "id")
                + "\" needs a \"floor\", since its lanes do not lead to just one");
      }
    }
  }

  private static boolean takeNeighboursFloor(
      JsonObject node, Map<String, JsonObject> byId, List<JsonElement> links) {
    List<JsonElement> floors =
        links.stream()
            .map(MapEdit::endsOf)
            .filter(ends -> ends.contains(text(node, "id")))
            .flatMap(List::stream)
            .map(end -> requireNonNull(byId.get(end)).get(FLOOR))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (floors.size() == 1) {
      node.add(FLOOR, floors.get(0));
    }
    return floors.size() == 1;
  }

  private void putLane(Node lane, List<JsonElement> nodes, List<JsonElement> links) {
    checks.checkKeys(lane, List.of("source", "target", "bothWays", SPEED));
    for (Node end : List.of(lane.get("source"), lane.get("target"))) {
      if (nodes.stream().noneMatch(node -> text(node, "id").equals(end.text()))) {
        throw end.invalid("unknown vertex \"" + end.text() + '"');
      }
    }
    for (List<String> ends : directions(lane, links)) {
      if (linksOf(ends, links).isEmpty()) {
        addDirection(ends, links);
      }
      linksOf(ends, links).forEach(link -> setSpeed(link, lane.get(SPEED)));
    }
  }

  /** A lane that exists gains a direction only if the edit can mean nothing else. */
  private static List<List<String>> directions(Node lane, List<JsonElement> links) {
    List<List<String>> named = named(lane);
    List<List<String>> existing =
        named.stream().filter(ends -> !linksOf(ends, links).isEmpty()).toList();
    if (existing.isEmpty() || lane.get("bothWays").isPresent()) {
      return named;
    }
    return lane.keys().contains(SPEED) || existing.contains(named.get(0))
        ? existing
        : named.subList(0, 1);
  }

  /** It has the types and cost of the opposite direction, if there is one. */
  private static void addDirection(List<String> ends, List<JsonElement> links) {
    List<JsonObject> opposite = linksOf(bothWays(ends).get(1), links);
    for (JsonObject model : opposite.isEmpty() ? List.of(new JsonObject()) : opposite) {
      JsonObject link = model.deepCopy();
      link.addProperty("source", ends.get(0));
      link.addProperty("target", ends.get(1));
      links.add(link);
    }
  }

  /** A lane that is given without a speed has no limit. Programs rely on that to lift one. */
  private static void setSpeed(JsonObject link, Node speed) {
    link.remove(SPEED);
    if (speed.isPresent()) {
      link.addProperty(SPEED, speed.check(() -> Quantities.positive("the speed", speed.number())));
    }
  }

  /** Returns the links of one direction: one for each type that has its own. */
  private static List<JsonObject> linksOf(List<String> ends, List<JsonElement> links) {
    return links.stream()
        .filter(link -> endsOf(link).equals(ends))
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  private static List<List<String>> named(Node lane) {
    List<String> ends = List.of(lane.get("source").text(), lane.get("target").text());
    return lane.get("bothWays").flagOr(true) ? bothWays(ends) : List.of(ends);
  }

  private static List<List<String>> bothWays(List<String> ends) {
    return List.of(ends, List.of(ends.get(1), ends.get(0)));
  }

  private static List<String> endsOf(JsonElement link) {
    return List.of(text(link, "source"), text(link, "target"));
  }

  private static String text(JsonElement object, String key) {
    return object.getAsJsonObject().get(key).getAsString();
  }
}
