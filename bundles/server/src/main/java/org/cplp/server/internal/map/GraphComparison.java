package org.cplp.server.internal.map;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Roadmap;

/** Says how the stations, vertices and lanes of two maps differ. */
final class GraphComparison {
  private final MapDifference difference;
  private final Roadmap old;
  private final Roadmap now;

  GraphComparison(MapDifference difference) {
    this.difference = difference;
    old = difference.before().roadmap();
    now = difference.after().roadmap();
  }

  /** Returns a sentence for each station that is no longer where it was. */
  Stream<String> lostStations() {
    return old.stations().entrySet().stream()
        .flatMap(station -> station(station.getKey(), station.getValue()));
  }

  Stream<String> newStations() {
    return now.stations().entrySet().stream()
        .filter(station -> !old.stations().containsKey(station.getKey()))
        .map(
            station ->
                "station \""
                    + station.getKey()
                    + "\" is added at "
                    + MapDifference.quote(now, station.getValue()));
  }

  /** Returns a sentence for each difference in the vertices and lanes. It makes them as asked. */
  Stream<String> verticesAndLanes() {
    MapDifference back = difference.reversed();
    return Stream.of(
            vertices(old).flatMap(this::marks),
            vertices(old).flatMap(this::position),
            lanes(old).flatMap(this::lane),
            vertices(now).filter(vertex -> namesake(now, vertex, old) < 0).map(this::newVertex),
            lanes(now).filter(edge -> back.edgeAfter(edge) < 0).map(this::newLane))
        .reduce(Stream.empty(), Stream::concat);
  }

  private Stream<String> station(String name, int vertex) {
    String station = "station \"" + name + '"';
    Integer other = now.stations().get(name);
    if (other == null) {
      return Stream.of(station + " is removed");
    }
    if (difference.vertexAfter(vertex) == other) {
      return Stream.empty();
    }
    return Stream.of(
        station
            + (old.name(vertex).equals(now.name(other))
                ? " is moved with its vertex "
                : " is moved from " + MapDifference.quote(old, vertex) + " to ")
            + MapDifference.quote(now, other));
  }

  private Stream<String> marks(int vertex) {
    int other = namesake(old, vertex, now);
    if (other < 0) {
      return Stream.empty();
    }
    List<String> had = marksOf(old, vertex);
    List<String> has = marksOf(now, other);
    return Stream.concat(
            had.stream().filter(mark -> !has.contains(mark)).map(mark -> " is no longer " + mark),
            has.stream().filter(mark -> !had.contains(mark)).map(mark -> " is now " + mark))
        .map(change -> "vertex " + MapDifference.quote(old, vertex) + change);
  }

  private Stream<String> position(int vertex) {
    int other = namesake(old, vertex, now);
    if (other >= 0 && difference.vertexAfter(vertex) >= 0) {
      return Stream.empty();
    }
    return Stream.of(
        "vertex "
            + MapDifference.quote(old, vertex)
            + (other < 0
                ? " is removed" + clauses(", and was ", marksOf(old, vertex))
                : " is moved from " + place(old, vertex) + " to " + place(now, other)));
  }

  private String newVertex(int vertex) {
    return "vertex "
        + MapDifference.quote(now, vertex)
        + " is added at "
        + place(now, vertex)
        + clauses(", and is ", marksOf(now, vertex));
  }

  private Stream<String> lane(int edge) {
    int other = difference.edgeAfter(edge);
    List<String> changes = new ArrayList<>();
    if (other < 0 || now.isRide(other)) {
      changes.add(" is removed");
    } else {
      if (!limits(old, edge).equals(limits(now, other))) {
        changes.add(" is now " + rules(now, other) + ", not " + rules(old, edge));
      }
      if (old.costFactor(edge) != now.costFactor(other)) {
        changes.add(
            " now has the cost "
                + number(now.costFactor(other))
                + ", not "
                + number(old.costFactor(edge)));
      }
    }
    return changes.stream().map(change -> MapDifference.lane(old, edge) + change);
  }

  private String newLane(int edge) {
    return MapDifference.lane(now, edge)
        + " is added, "
        + rules(now, edge)
        + (now.costFactor(edge) > 1 ? ", with the cost " + number(now.costFactor(edge)) : "");
  }

  private static Stream<Integer> vertices(Roadmap roadmap) {
    return IntStream.range(0, roadmap.vertexCount()).boxed();
  }

  /** A ride belongs to its lift. */
  private static Stream<Integer> lanes(Roadmap roadmap) {
    return IntStream.range(0, roadmap.edgeCount()).filter(edge -> !roadmap.isRide(edge)).boxed();
  }

  /** Returns the other map's vertex of the same name, or -1. A station is no vertex. */
  private static int namesake(Roadmap roadmap, int vertex, Roadmap other) {
    String name = roadmap.name(vertex);
    int found = other.vertexNamed(name);
    return found >= 0 && other.name(found).equals(name) ? found : -1;
  }

  private static List<String> marksOf(Roadmap roadmap, int vertex) {
    Facilities facilities = roadmap.facilities();
    return Stream.of(
            facilities.isCharger(vertex) ? "a charger" : "",
            facilities.isParking(vertex) ? "a parking place" : "",
            facilities.isPassThrough(vertex) ? "pass-through" : "",
            roadmap.isBend(vertex) ? "a bend" : "")
        .filter(mark -> !mark.isEmpty())
        .toList();
  }

  private static String clauses(String start, List<String> marks) {
    return marks.isEmpty() ? "" : start + String.join(" and ", marks);
  }

  private static String place(Roadmap roadmap, int vertex) {
    String floor = roadmap.facilities().floorName(vertex);
    return "("
        + number(roadmap.x(vertex))
        + ", "
        + number(roadmap.y(vertex))
        + ")"
        + (floor.isEmpty() ? "" : " on \"" + floor + '"');
  }

  private static Map<String, Double> limits(Roadmap roadmap, int edge) {
    Map<String, Double> limits = roadmap.typeLimits(edge);
    return limits.isEmpty() ? Map.of("", roadmap.speedLimit(edge)) : limits;
  }

  private static String rules(Roadmap roadmap, int edge) {
    return new TreeMap<>(limits(roadmap, edge))
        .entrySet().stream()
            .map(
                limit ->
                    (limit.getKey().isEmpty() ? "for all" : "for \"" + limit.getKey() + '"')
                        + (limit.getValue().isInfinite()
                            ? ""
                            : " at " + number(limit.getValue()) + " m/s"))
            .collect(Collectors.joining(" and "));
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
