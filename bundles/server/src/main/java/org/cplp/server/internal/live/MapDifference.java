package org.cplp.server.internal.live;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Roadmap;

/** Says how two maps differ. A vertex is the same if its name, its place and its floor are. */
record MapDifference(Instance before, Instance after) {
  private static final double SAME_PLACE = 1e-9;

  /** Returns the vertex's number on the new map; -1 if it is gone, or somewhere else. */
  int vertexAfter(int vertex) {
    Roadmap old = before.roadmap();
    Roadmap now = after.roadmap();
    int other = now.vertexNamed(old.name(vertex));
    return other >= 0
            && Math.hypot(old.x(vertex) - now.x(other), old.y(vertex) - now.y(other)) <= SAME_PLACE
            && old.facilities().floorName(vertex).equals(now.facilities().floorName(other))
        ? other
        : -1;
  }

  /** Returns the number on the new map of the edge between the same names, or -1. */
  int edgeAfter(int edge) {
    int source = after.roadmap().vertexNamed(before.roadmap().name(before.roadmap().source(edge)));
    int target = after.roadmap().vertexNamed(before.roadmap().name(before.roadmap().target(edge)));
    return source < 0 || target < 0 ? -1 : after.roadmap().edgeBetween(source, target);
  }

  /** Returns whether the edge is gone, or is driven in another way. */
  boolean changes(int edge) {
    Roadmap old = before.roadmap();
    int other = edgeAfter(edge);
    return other < 0
        || vertexAfter(old.source(edge)) < 0
        || vertexAfter(old.target(edge)) < 0
        || old.speedLimit(edge) != after.roadmap().speedLimit(other)
        || !old.typeLimits(edge).equals(after.roadmap().typeLimits(other));
  }

  /** Returns a sentence for each difference. */
  List<String> describe(MapFiles files) {
    Roadmap old = before.roadmap();
    MapDifference back = new MapDifference(/* before= */ after, /* after= */ before);
    List<String> lines = new ArrayList<>();
    IntStream.range(0, old.vertexCount())
        .filter(vertex -> vertexAfter(vertex) < 0)
        .forEach(
            vertex ->
                lines.add(
                    "vertex "
                        + quote(old, vertex)
                        + (after.roadmap().vertexNamed(old.name(vertex)) < 0
                            ? " is removed"
                            : " is moved")));
    IntStream.range(0, after.roadmap().vertexCount())
        .filter(vertex -> old.vertexNamed(after.roadmap().name(vertex)) < 0)
        .forEach(vertex -> lines.add("vertex " + quote(after.roadmap(), vertex) + " is added"));
    IntStream.range(0, old.edgeCount())
        .filter(this::changes)
        .forEach(
            edge ->
                lines.add(
                    lane(old, edge)
                        + (edgeAfter(edge) < 0
                            ? " is removed"
                            : " has another course, speed or set of types")));
    IntStream.range(0, after.roadmap().edgeCount())
        .filter(edge -> back.edgeAfter(edge) < 0)
        .forEach(edge -> lines.add(lane(after.roadmap(), edge) + " is added"));
    lines.addAll(otherKeys(files));
    if (lines.isEmpty() && !files.write(before).equals(files.write(after))) {
      lines.add("the order of the vertices, the stations or the lanes' weights differ");
    }
    return lines;
  }

  static String quote(Roadmap roadmap, int vertex) {
    return '"' + roadmap.name(vertex) + '"';
  }

  static String lane(Roadmap roadmap, int edge) {
    return "the lane from "
        + quote(roadmap, roadmap.source(edge))
        + " to "
        + quote(roadmap, roadmap.target(edge));
  }

  /** Compares all but the graph, and what marks a vertex, as the two files have it. */
  private List<String> otherKeys(MapFiles files) {
    JsonObject old = JsonParser.parseString(files.write(before)).getAsJsonObject();
    JsonObject now = JsonParser.parseString(files.write(after)).getAsJsonObject();
    List<String> lines = new ArrayList<>();
    Stream.concat(old.keySet().stream(), now.keySet().stream())
        .distinct()
        .filter(
            key ->
                !Set.of("format", "graph").contains(key)
                    && !Objects.equals(old.get(key), now.get(key)))
        .forEach(
            key ->
                lines.add(
                    '"'
                        + key
                        + "\" differs"
                        + (now.get(key) instanceof JsonPrimitive value
                            ? ": it is now " + value + ", not " + old.get(key)
                            : "")));
    IntStream.range(0, before.roadmap().vertexCount())
        .filter(
            vertex ->
                vertexAfter(vertex) >= 0
                    && !marks(before, vertex).equals(marks(after, vertexAfter(vertex))))
        .forEach(
            vertex ->
                lines.add(
                    "vertex "
                        + quote(before.roadmap(), vertex)
                        + " changes whether it is a charger, parking or pass-through"));
    return lines;
  }

  private static List<Boolean> marks(Instance map, int vertex) {
    Facilities facilities = map.roadmap().facilities();
    return List.of(
        facilities.isCharger(vertex),
        facilities.isParking(vertex),
        facilities.isPassThrough(vertex));
  }
}
