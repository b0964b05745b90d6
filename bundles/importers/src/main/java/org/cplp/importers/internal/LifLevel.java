package org.cplp.importers.internal;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.io.Node;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;
import org.locationtech.jts.geom.Coordinate;

/** One floor of a LIF file, as one vehicle type may drive it. */
final class LifLevel {
  private static final String NODE_TYPES = "vehicleTypeNodeProperties";
  private static final String EDGE_TYPES = "vehicleTypeEdgeProperties";

  /** Metres by which a trajectory may miss its nodes. */
  private static final double END_TOLERANCE = 0.05;

  private final Source source;
  private final List<Node> layouts;
  private final Roadmap.Builder builder = Roadmap.builder();
  private final Map<String, Coordinate> positions = new HashMap<>();
  private final List<String> badTrajectories = new ArrayList<>();

  LifLevel(Source source, List<Node> layouts) {
    this.source = source;
    this.layouts = layouts;
  }

  Roadmap read() {
    Level level = chooseLevel();
    List<Node> edges = edgesWithin(level);
    String type = chooseVehicleType(level.nodes(), edges);
    for (Node node : level.nodes()) {
      if (permission(node, NODE_TYPES, type).isPresent()) {
        String id = node.get("nodeId").text();
        Coordinate at = point(node.get("nodePosition"));
        node.check(() -> builder.vertex(id, at.x, at.y));
        positions.put(id, at);
      }
    }
    for (Node edge : edges) {
      permission(edge, EDGE_TYPES, type).ifPresent(properties -> addEdge(edge, properties));
    }
    if (!badTrajectories.isEmpty()) {
      source.warn(
          badTrajectories.size()
              + " edges are taken as straight, because their trajectories cannot be used; the first is "
              + badTrajectories.get(0));
    }
    addStations(level.layout());
    level.nodes().stream()
        .map(node -> node.get("mapId").textOr(""))
        .filter(id -> !id.isEmpty())
        .findFirst()
        .ifPresent(builder::mapId);
    return builder.build();
  }

  /** The nodes of one layout that share a map; nodes on different maps are on different floors. */
  private record Level(Node layout, List<Node> nodes) {}

  private Level chooseLevel() {
    Map<String, Level> levels = new LinkedHashMap<>();
    for (Node layout : layouts) {
      List<Node> nodes = layout.get("nodes").list();
      List<String> maps =
          nodes.stream()
              .map(node -> node.get("mapId").textOr(""))
              .filter(map -> !map.isEmpty())
              .distinct()
              .toList();
      String id = layout.get("layoutId").textOr(String.valueOf(levels.size()));
      for (String map : maps.size() > 1 ? maps : List.of("")) {
        List<Node> own =
            nodes.stream()
                .filter(node -> map.isEmpty() || node.get("mapId").text().equals(map))
                .toList();
        if (levels.put(map.isEmpty() ? id : id + "/" + map, new Level(layout, own)) != null) {
          throw layout.invalid("the layoutId \"" + id + "\" is used twice");
        }
      }
    }
    String wanted = source.options().text(ReadOptions.LEVEL).orElse("");
    List<Level> byOtherName =
        levels.values().stream()
            .filter(
                level ->
                    !wanted.isEmpty()
                        && Stream.of("layoutLevelId", "layoutName")
                            .anyMatch(key -> level.layout().get(key).textOr("").equals(wanted)))
            .toList();
    return byOtherName.size() == 1 && !levels.containsKey(wanted)
        ? byOtherName.get(0)
        : requireNonNull(levels.get(source.choose(ReadOptions.LEVEL, "layouts", levels.keySet())));
  }

  private List<Node> edgesWithin(Level level) {
    Set<String> here =
        level.nodes().stream().map(node -> node.get("nodeId").text()).collect(Collectors.toSet());
    Set<String> anywhere =
        layouts.stream()
            .flatMap(layout -> layout.get("nodes").list().stream())
            .map(node -> node.get("nodeId").text())
            .collect(Collectors.toSet());
    List<Node> edges = new ArrayList<>();
    // Only this layout's own: files reuse node ids from floor to floor.
    for (Node edge : level.layout().get("edges").list()) {
      List<Node> ends = List.of(edge.get("startNodeId"), edge.get("endNodeId"));
      ends.stream()
          .filter(end -> !anywhere.contains(end.text()))
          .findFirst()
          .ifPresent(
              end -> {
                throw end.invalid("unknown node \"" + end.text() + "\"");
              });
      if (ends.stream().allMatch(end -> here.contains(end.text()))) {
        edges.add(edge);
      } else {
        source.warn("edges to other floors, such as lifts, are left out");
      }
    }
    return edges;
  }

  /** Returns the type chosen, or an empty name if the file speaks of none. */
  private String chooseVehicleType(List<Node> nodes, List<Node> edges) {
    Set<String> types = new TreeSet<>();
    (edges.isEmpty() ? nodes : edges)
        .forEach(
            owner ->
                owner
                    .get(edges.isEmpty() ? NODE_TYPES : EDGE_TYPES)
                    .listOrEmpty()
                    .forEach(properties -> types.add(properties.get("vehicleTypeId").text())));
    return types.isEmpty() ? "" : source.choose(ReadOptions.VEHICLE_TYPE, "vehicle types", types);
  }

  /** Returns the type's properties at a node or edge, if it may go there. */
  private Optional<Node> permission(Node owner, String key, String type) {
    List<Node> all = owner.get(key).listOrEmpty();
    if (all.isEmpty() && !type.isEmpty()) {
      source.warn("nodes and edges that list no vehicle type are taken as open to all");
    }
    return all.isEmpty() || type.isEmpty()
        ? Optional.of(Node.root(null))
        : all.stream()
            .filter(properties -> properties.get("vehicleTypeId").text().equals(type))
            .findFirst();
  }

  private void addEdge(Node edge, Node properties) {
    String start = edge.get("startNodeId").text();
    String end = edge.get("endNodeId").text();
    if (!positions.containsKey(start) || !positions.containsKey(end)) {
      return;
    }
    warnOfRestrictions(properties);
    double given = properties.get("maxSpeed").numberOr(POSITIVE_INFINITY);
    if (given == 0) {
      source.warn("a maxSpeed of 0 is taken as no limit");
    }
    double limit =
        given == 0 || given == POSITIVE_INFINITY
            ? POSITIVE_INFINITY
            : properties.check(() -> Quantities.positive("maxSpeed", given));
    String name = edge.get("edgeId").textOr(start + "-" + end);
    List<Coordinate> course = List.of();
    try {
      course =
          properties.get("trajectory").isPresent()
              ? course(
                  properties.get("trajectory"),
                  requireNonNull(positions.get(start)),
                  requireNonNull(positions.get(end)))
              : course;
    } catch (InvalidInputException e) {
      badTrajectories.add("\"" + name + "\": " + e.getMessage());
    }
    new Lane(name, builder.vertexNamed(start), builder.vertexNamed(end), course, limit, 0)
        .addTo(builder);
  }

  private void warnOfRestrictions(Node properties) {
    Node load = properties.get("loadRestriction");
    if (load.isMap()
        && (!load.get("loaded").flagOr(true)
            || !load.get("unloaded").flagOr(true)
            || !load.get("loadSetNames").listOrEmpty().isEmpty())) {
      source.warn(
          "load restrictions are not modelled: every robot may use every edge, loaded or not");
    }
    if (!properties.get("actions").listOrEmpty().isEmpty()) {
      source.warn("actions on edges, such as opening doors, are not modelled and take no time");
    }
  }

  private static List<Coordinate> course(Node trajectory, Coordinate start, Coordinate end) {
    List<Node> controls = trajectory.get("controlPoints").list();
    List<Coordinate> course =
        new Nurbs(
                (int) trajectory.get("degree").numberOr(1),
                trajectory.get("knotVector").list().stream().mapToDouble(Node::number).toArray(),
                controls.stream().map(LifLevel::point).toList(),
                controls.stream()
                    .mapToDouble(control -> control.get("weight").numberOr(1))
                    .toArray())
            .sample();
    if (course.get(0).distance(start) > END_TOLERANCE
        || course.get(course.size() - 1).distance(end) > END_TOLERANCE) {
      throw new InvalidInputException("it does not run from the start node to the end node");
    }
    return course;
  }

  private void addStations(Node layout) {
    List<Node> stations = layout.get("stations").listOrEmpty();
    Function<Node, List<String>> places =
        station ->
            station.get("interactionNodeIds").listOrEmpty().stream().map(Node::text).toList();
    stations.forEach(
        station ->
            Stations.add(source, builder, station.get("stationId").text(), places.apply(station)));
    Map<String, List<Node>> byName =
        stations.stream()
            .collect(
                Collectors.groupingBy(
                    station -> station.get("stationName").textOr(""),
                    LinkedHashMap::new,
                    Collectors.toList()));
    // Names need not be unique; only those that are can stand for a stop.
    byName.forEach(
        (name, named) ->
            Stations.add(
                source, builder, name, named.size() == 1 ? places.apply(named.get(0)) : List.of()));
  }

  private static Coordinate point(Node position) {
    return new Coordinate(position.get("x").number(), position.get("y").number());
  }
}
