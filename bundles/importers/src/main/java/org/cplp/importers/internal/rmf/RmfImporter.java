package org.cplp.importers.internal.rmf;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.io.Importer;
import org.cplp.api.io.Node;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.Instance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** Open-RMF buildings from its traffic editor, and the nav graphs generated from them. */
@Component
@ServiceRanking(-10)
public final class RmfImporter implements Importer {
  static final String DOCKING =
      "docking and lane orientations are not modelled: robots face the way that they drive";

  private static final Pattern LEVELS = Pattern.compile("(?m)^[\"']?levels[\"']?\\h*:");

  @Override
  public boolean recognises(Source source) {
    return !source.text().stripLeading().startsWith("{") && LEVELS.matcher(source.text()).find();
  }

  @Override
  public Instance read(Source source) {
    Node building = YamlTree.parse(source.text());
    Map<String, Node> levels = building.get("levels").members();
    levels.values().removeIf(level -> level.get("lanes").listOrEmpty().isEmpty());
    return RmfBuilding.read(
        source,
        building.get("lifts").isMap() ? building.get("lifts").keys() : List.of(),
        levels.keySet(),
        name -> readLevel(source, building, requireNonNull(levels.get(name))));
  }

  static Node item(Node list, int index) {
    List<Node> items = list.list();
    if (index >= items.size()) {
      throw list.invalid(
          "expected a list of at least " + (index + 1) + ", but found " + items.size());
    }
    return items.get(index);
  }

  /** Returns a parameter from the map at this index. Buildings write it as [type, value]. */
  static Node parameter(Node owner, int index, String name) {
    Node value = (index < owner.list().size() ? item(owner, index) : Node.root(null)).get(name);
    return value.isList() ? item(value, 1) : value;
  }

  /** Returns the vertex that one end of a lane or measurement refers to. */
  static int vertexIndex(Node owner, int end, List<Node> vertices) {
    double index = item(owner, end).number();
    if (index != (int) index || index < 0 || index >= vertices.size()) {
      throw owner.invalid("there is no vertex with index " + item(owner, end).text());
    }
    return (int) index;
  }

  private static RmfLevel readLevel(Source source, Node building, Node level) {
    List<Node> vertices = level.get("vertices").list();
    List<RmfLevel.GraphLane> lanes =
        level.get("lanes").list().stream().map(lane -> readLane(source, lane, vertices)).toList();
    Optional<String> graph =
        source
            .options()
            .text(ReadOptions.GRAPH)
            .filter(name -> lanes.stream().anyMatch(lane -> lane.graph().equals(name)));
    SortedSet<Integer> used =
        lanes.stream()
            .filter(lane -> graph.map(lane.graph()::equals).orElse(true))
            .flatMap(lane -> Stream.of(lane.from(), lane.to()))
            .collect(Collectors.toCollection(TreeSet::new));
    Node first = vertices.get(used.first());
    // A nav graph has its parameters where a building has a height.
    boolean isNavGraph = item(first, 2).isMap();
    UnaryOperator<Coordinate> toMetres =
        isNavGraph
            ? UnaryOperator.identity()
            : RmfFrame.of(source, building, level, RmfFrame.point(first));
    IntFunction<Coordinate> position = index -> toMetres.apply(RmfFrame.point(vertices.get(index)));
    Map<Integer, RmfLevel.Waypoint> waypoints = new HashMap<>();
    used.forEach(
        index ->
            waypoints.put(
                index,
                readWaypoint(source, vertices.get(index), isNavGraph, position.apply(index))));
    Map<String, LineSegment> doors = new TreeMap<>();
    for (Node door : level.get("doors").listOrEmpty()) {
      String name = parameter(door, 2, "name").textOr("");
      doors.put(
          name.isEmpty() || doors.containsKey(name) ? name + "#" + doors.size() : name,
          new LineSegment(
              position.apply(vertexIndex(door, 0, vertices)),
              position.apply(vertexIndex(door, 1, vertices))));
    }
    return new RmfLevel(level.get("elevation").numberOr(0), waypoints, lanes, doors);
  }

  private static RmfLevel.Waypoint readWaypoint(
      Source source, Node vertex, boolean isNavGraph, Coordinate at) {
    Function<String, Node> own = name -> parameter(vertex, isNavGraph ? 2 : 4, name);
    Set<RmfLevel.Mark> marks = EnumSet.noneOf(RmfLevel.Mark.class);
    Map.of(
            "is_charger",
            RmfLevel.Mark.CHARGER,
            "is_parking_spot",
            RmfLevel.Mark.PARKING,
            "is_passthrough_point",
            RmfLevel.Mark.PASS_THROUGH)
        .forEach(
            (key, mark) -> {
              if (own.apply(key).flagOr(false)) {
                marks.add(mark);
              }
            });
    if (!own.apply("dock_name").textOr("").isEmpty()) {
      source.warn(DOCKING);
    }
    return new RmfLevel.Waypoint(
        vertex,
        (isNavGraph ? own.apply("name") : item(vertex, 3)).textOr(""),
        at,
        marks,
        own.apply(isNavGraph ? "lift" : "lift_cabin").textOr(""),
        own.apply("mutex").textOr(""));
  }

  private static RmfLevel.GraphLane readLane(Source source, Node lane, List<Node> vertices) {
    double limit = RmfLevel.speedLimit(parameter(lane, 2, "speed_limit"));
    boolean bothWays =
        parameter(lane, 2, "bidirectional").flagOr(false)
            || parameter(lane, 2, "is_bidirectional").flagOr(false);
    if (Stream.of("orientation", "orientation_constraint", "dock_name")
        .anyMatch(key -> !parameter(lane, 2, key).textOr("").isEmpty())) {
      source.warn(DOCKING);
    }
    return new RmfLevel.GraphLane(
        vertexIndex(lane, 0, vertices),
        vertexIndex(lane, 1, vertices),
        parameter(lane, 2, "graph_idx").textOr("0"),
        limit,
        bothWays ? limit : 0,
        parameter(lane, 2, "mutex").textOr(""),
        parameter(lane, 2, "door_name").textOr(""));
  }
}
