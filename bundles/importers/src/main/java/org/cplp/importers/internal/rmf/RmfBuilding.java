package org.cplp.importers.internal.rmf;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.Block;
import org.cplp.api.model.Door;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.VertexPair;
import org.cplp.importers.internal.common.Lane;
import org.locationtech.jts.geom.LineSegment;

/** Joins the chosen levels and lane graphs of an Open-RMF building into one site. */
final class RmfBuilding {
  private static final double SECONDS_PER_FLOOR = 5;

  private final Source source;
  private final Roadmap.Builder builder = Roadmap.builder();
  private final Map<String, List<Integer>> cabins = new TreeMap<>();
  private final Map<String, List<Integer>> mutexVertices = new TreeMap<>();
  private final Map<String, List<VertexPair>> mutexLanes = new TreeMap<>();
  private final Map<String, Set<VertexPair>> doors = new TreeMap<>();
  private final boolean hasFloors;
  private final List<String> graphs;

  private RmfBuilding(Source source, boolean hasFloors, List<String> graphs) {
    this.source = source;
    this.hasFloors = hasFloors;
    this.graphs = graphs;
  }

  /**
   * @param reader reads a level by its name; only the chosen ones are read
   */
  static Instance read(
      Source source,
      Collection<String> lifts,
      Collection<String> names,
      Function<String, RmfLevel> reader) {
    Map<String, RmfLevel> levels = new LinkedHashMap<>();
    source
        .chooseOneOrAll(ReadOptions.LEVEL, "levels with lanes", names)
        .forEach(name -> levels.put(name, reader.apply(name)));
    List<String> graphs =
        source.chooseOneOrAll(
            ReadOptions.GRAPH,
            levels.size() > 1 ? "lane graphs" : "lane graphs on this level",
            levels.values().stream()
                .flatMap(level -> level.lanes().stream())
                .map(RmfLevel.GraphLane::graph)
                .collect(Collectors.toCollection(TreeSet::new)));
    RmfBuilding building = new RmfBuilding(source, levels.size() > 1, graphs);
    lifts.forEach(lift -> building.cabins.put(lift, new ArrayList<>()));
    levels.entrySet().stream()
        .sorted(Comparator.comparingDouble(level -> level.getValue().elevation()))
        .forEach(level -> building.add(level.getKey(), level.getValue()));
    building.addFacilities();
    return new Instance(
        building.builder.build(),
        source.fleet(graphs.stream().map(RmfBuilding::typeOf).toList()),
        List.of(),
        List.of());
  }

  private static String typeOf(String graph) {
    return "graph " + graph;
  }

  private void add(String floor, RmfLevel level) {
    List<RmfLevel.GraphLane> lanes =
        level.lanes().stream().filter(lane -> graphs.contains(lane.graph())).toList();
    // Walls and floors share the list; only the waypoints on lanes are kept.
    Map<Integer, Integer> vertices = new TreeMap<>();
    lanes.forEach(lane -> List.of(lane.from(), lane.to()).forEach(end -> vertices.put(end, -1)));
    Map<String, Integer> cabinsHere = new HashMap<>();
    vertices.replaceAll(
        (number, unset) -> {
          RmfLevel.Waypoint waypoint = requireNonNull(level.waypoints().get(number));
          if (hasFloors && cabinsHere.containsKey(waypoint.lift())) {
            source.warn(
                "where a cabin has several vertices on one level, the first stands for them all");
            return cabinsHere.get(waypoint.lift());
          }
          int vertex = add(floor, number, waypoint);
          if (!waypoint.lift().isEmpty()) {
            cabinsHere.put(waypoint.lift(), vertex);
            cabins.computeIfAbsent(waypoint.lift(), lift -> new ArrayList<>()).add(vertex);
          }
          return vertex;
        });
    for (RmfLevel.GraphLane lane : lanes) {
      VertexPair ends =
          new VertexPair(
              requireNonNull(vertices.get(lane.from())), requireNonNull(vertices.get(lane.to())));
      if (ends.one() != ends.other()) {
        new Lane("", ends.one(), ends.other(), List.of(), lane.forward(), lane.backward())
            .addTo(builder, graphs.size() > 1 ? typeOf(lane.graph()) : "", "");
        if (!lane.mutex().isEmpty()) {
          mutexLanes.computeIfAbsent(lane.mutex(), group -> new ArrayList<>()).add(ends);
        }
        doorsAcross(level, lane)
            .forEach(
                door ->
                    doors
                        .computeIfAbsent(door, name -> new LinkedHashSet<>())
                        .add(
                            new VertexPair(
                                Math.min(ends.one(), ends.other()),
                                Math.max(ends.one(), ends.other()))));
      }
    }
  }

  private int add(String floor, int number, RmfLevel.Waypoint waypoint) {
    String given = waypoint.name();
    if (!given.isEmpty() && builder.vertexNamed(given) >= 0) {
      source.warn(
          "where vertices share a name, the later ones have \"#\" and their index added to it");
    }
    String name =
        given.isEmpty() || builder.vertexNamed(given) >= 0
            ? (hasFloors ? floor + "/" : "") + given + "#" + number
            : given;
    int vertex =
        waypoint.place().check(() -> builder.vertex(name, waypoint.at().x, waypoint.at().y));
    Facilities.Builder facilities = builder.facilities().floor(vertex, hasFloors ? floor : "");
    if (waypoint.marks().contains(RmfLevel.Mark.CHARGER)) {
      facilities.charger(vertex);
    }
    if (waypoint.marks().contains(RmfLevel.Mark.PARKING)) {
      facilities.parking(vertex);
    }
    if (waypoint.marks().equals(Set.of(RmfLevel.Mark.PASS_THROUGH))) {
      facilities.passThrough(vertex);
    } else if (waypoint.marks().contains(RmfLevel.Mark.PASS_THROUGH)) {
      source.warn(
          "\"" + name + "\" is not taken as pass-through, because robots charge or park there");
    }
    if (!waypoint.mutex().isEmpty()) {
      mutexVertices.computeIfAbsent(waypoint.mutex(), group -> new ArrayList<>()).add(vertex);
    }
    return vertex;
  }

  private static Stream<String> doorsAcross(RmfLevel level, RmfLevel.GraphLane lane) {
    LineSegment line =
        new LineSegment(
            requireNonNull(level.waypoints().get(lane.from())).at(),
            requireNonNull(level.waypoints().get(lane.to())).at());
    return Stream.concat(
            Stream.of(lane.door()),
            level.doors().entrySet().stream()
                .filter(door -> door.getValue().intersection(line) != null)
                .map(Map.Entry::getKey))
        .filter(name -> !name.isEmpty());
  }

  private void addFacilities() {
    Stream.concat(mutexVertices.keySet().stream(), mutexLanes.keySet().stream())
        .distinct()
        .forEach(
            group ->
                builder
                    .facilities()
                    .block(
                        new Block(
                            group,
                            mutexVertices.getOrDefault(group, List.of()),
                            mutexLanes.getOrDefault(group, List.of()))));
    doors.forEach((name, lanes) -> builder.facilities().door(new Door(name, List.copyOf(lanes))));
    if (!doors.isEmpty()) {
      source.warn("plans count doors as open; with real robots, serve --devices opens them");
    }
    OptionalDouble seconds = source.options().positive(ReadOptions.LIFT_SECONDS);
    cabins.forEach(
        (lift, stops) -> {
          if (stops.size() < 2) {
            source.warn(
                hasFloors
                    ? "lift \""
                        + lift
                        + "\" is left out: it needs a lane vertex that is marked as in its cabin on two levels"
                    : "lifts are left out, so robots stay on this level; --level all takes them");
          } else {
            builder.facilities().lift(new Lift(lift, stops, seconds.orElse(SECONDS_PER_FLOOR)));
            if (seconds.isEmpty()) {
              source.warn(
                  "the file gives no speed for its lifts, so 5 s a floor is assumed; set it with --lift-seconds");
            }
          }
        });
  }
}
