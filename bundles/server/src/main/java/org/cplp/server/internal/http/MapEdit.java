package org.cplp.server.internal.http;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.io.Node;
import org.cplp.api.model.Quantities;
import org.cplp.server.internal.live.ApiJson;

/**
 * A small change to a map, made on its instance file so that the usual reader checks the result.
 */
record MapEdit(Node edit, InputWarnings checks) {
  static final List<String> KEYS = List.of("removeLanes", "removeVertices", "vertices", "lanes");
  private static final String SPEED = "speed";
  private static final List<String> MARKS = List.of("charger", "parking", "passThrough");

  String applyTo(String map) {
    JsonObject file = JsonParser.parseString(map).getAsJsonObject();
    file.addProperty("format", "cplp-instance/2");
    List<JsonElement> nodes = file.getAsJsonObject("graph").getAsJsonArray("nodes").asList();
    List<JsonElement> links = file.getAsJsonObject("graph").getAsJsonArray("links").asList();
    for (Node lane : edit.get("removeLanes").listOrEmpty()) {
      checks.checkKeys(lane, List.of("source", "target", "bothWays"));
      if (!links.removeIf(link -> directions(lane).contains(endsOf(link)))) {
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
    return file.toString();
  }

  private void putVertex(Node vertex, List<JsonElement> nodes) {
    checks.checkKeys(
        vertex, Stream.concat(Stream.of("id", "pos", "floor"), MARKS.stream()).toList());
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
    if (vertex.get("floor").isPresent()) {
      node.addProperty("floor", vertex.get("floor").text());
    }
    MARKS.stream()
        .filter(mark -> vertex.get(mark).isPresent())
        .forEach(mark -> node.addProperty(mark, vertex.get(mark).flagOr(false)));
    if (known.isEmpty()) {
      nodes.add(node);
    }
  }

  /** A lane that exists keeps its types and its weight. */
  private void putLane(Node lane, List<JsonElement> nodes, List<JsonElement> links) {
    checks.checkKeys(lane, List.of("source", "target", "bothWays", SPEED));
    for (Node end : List.of(lane.get("source"), lane.get("target"))) {
      if (nodes.stream().noneMatch(node -> text(node, "id").equals(end.text()))) {
        throw end.invalid("unknown vertex \"" + end.text() + '"');
      }
    }
    for (List<String> ends : directions(lane)) {
      if (links.stream().noneMatch(link -> endsOf(link).equals(ends))) {
        links.add(ApiJson.object("source", ends.get(0), "target", ends.get(1)));
      }
      for (JsonElement link : links.stream().filter(own -> endsOf(own).equals(ends)).toList()) {
        link.getAsJsonObject().remove(SPEED);
        if (lane.get(SPEED).isPresent()) {
          link.getAsJsonObject()
              .addProperty(
                  SPEED,
                  lane.get(SPEED)
                      .check(() -> Quantities.positive("the speed", lane.get(SPEED).number())));
        }
      }
    }
  }

  private static List<List<String>> directions(Node lane) {
    String source = lane.get("source").text();
    String target = lane.get("target").text();
    return lane.get("bothWays").flagOr(true)
        ? List.of(List.of(source, target), List.of(target, source))
        : List.of(List.of(source, target));
  }

  private static List<String> endsOf(JsonElement link) {
    return List.of(text(link, "source"), text(link, "target"));
  }

  private static String text(JsonElement object, String key) {
    return object.getAsJsonObject().get(key).getAsString();
  }
}
