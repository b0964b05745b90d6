package org.cplp.importers.internal.lif;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.io.Node;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.OrderDetail;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;
import org.cplp.importers.internal.common.Lane;
import org.cplp.importers.internal.common.Nurbs;
import org.cplp.importers.internal.common.Stations;
import org.locationtech.jts.geom.Coordinate;

/** The chosen floors of a LIF file, as the chosen vehicle types may drive them. */
final class LifLayouts {
  private static final String NODE_TYPES = "vehicleTypeNodeProperties";
  private static final String EDGE_TYPES = "vehicleTypeEdgeProperties";

  /** Metres by which a trajectory may miss its nodes. */
  private static final double END_TOLERANCE = 0.05;

  private final Source source;
  private final List<Node> layouts;
  private final Roadmap.Builder builder = Roadmap.builder();
  private final Map<List<String>, Place> places = new HashMap<>();
  private final Map<String, LifHeights> heights = new HashMap<>();
  private List<Level> chosen = List.of();
  private boolean hasFloors;
  private List<String> types = List.of();
  private final List<String> badTrajectories = new ArrayList<>();

  LifLayouts(Source source, List<Node> layouts) {
    this.source = source;
    this.layouts = layouts;
  }

  Instance read() {
    chosen = chooseLevels(levels());
    hasFloors = !isOneFloor(chosen);
    Map<Level, List<Node>> edges = new LinkedHashMap<>();
    chosen.forEach(level -> edges.put(level, edgesFrom(level)));
    types =
        chooseVehicleTypes(
            chosen.stream().flatMap(level -> level.nodes().stream()).toList(),
            edges.values().stream().flatMap(List::stream).toList());
    chosen.forEach(level -> level.nodes().forEach(node -> addNode(level, node)));
    edges.forEach(
        (level, own) ->
            own.forEach(
                edge ->
                    types.forEach(
                        type ->
                            permission(edge, EDGE_TYPES, type)
                                .ifPresent(properties -> addEdge(level, edge, type, properties)))));
    if (!badTrajectories.isEmpty()) {
      source.warn(
          badTrajectories.size()
              + " edges are taken as straight, because their trajectories cannot be used; the first is "
              + badTrajectories.get(0));
    }
    chosen.forEach(this::addStations);
    if (!hasFloors) {
      builder.mapId(chosen.get(0).map());
    }
    return new Instance(builder.build(), source.fleet(types), List.of(), List.of());
  }

  /**
   * The nodes of one layout that share a map. A map is a floor, however many layouts lie on it.
   *
   * @param map empty if the nodes name none
   * @param floor the name of the file's first level on that map
   */
  private record Level(String name, String map, String floor, Node layout, List<Node> nodes) {}

  /** A node that has been added, and the types that may use it. */
  private record Place(String name, String floor, Coordinate at, List<String> types) {}

  private void addNode(Level level, Node node) {
    List<String> allowed =
        types.stream().filter(type -> permission(node, NODE_TYPES, type).isPresent()).toList();
    if (allowed.isEmpty()) {
      return;
    }
    String id = node.get("nodeId").text();
    boolean isReused =
        builder.vertexNamed(id) >= 0 && !places.containsKey(List.of(level.name(), id));
    if (isReused) {
      source.warn(
          "where floors share a node id, the later ones have their layout and \"/\" before it");
    }
    Place place =
        new Place(
            isReused ? level.name() + "/" + id : id,
            hasFloors ? level.floor() : "",
            point(node.get("nodePosition")),
            allowed);
    int vertex = node.check(() -> builder.vertex(place.name(), place.at().x, place.at().y));
    places.put(List.of(level.name(), id), place);
    builder.facilities().floor(vertex, place.floor());
    Node height = heightsOf(level).ofNode(id);
    for (String type : allowed) {
      keepDetail(
          () ->
              LifDetails.ofNode(
                  types.size() > 1 ? type : "",
                  vertex,
                  permission(node, NODE_TYPES, type).orElseThrow(),
                  height));
    }
    if (allowed.stream()
        .flatMap(type -> permission(node, NODE_TYPES, type).stream())
        .flatMap(properties -> properties.get("actions").listOrEmpty().stream())
        .anyMatch(
            action -> action.get("actionType").textOr("").equalsIgnoreCase("startCharging"))) {
      builder.facilities().charger(vertex);
    }
  }

  /** Files reuse node ids from floor to floor, so the level's own come first, then its floor's. */
  private Optional<Place> place(Level level, String id) {
    return Stream.of(List.of(level), onFloorOf(level), chosen)
        .flatMap(List::stream)
        .map(own -> places.get(List.of(own.name(), id)))
        .filter(Objects::nonNull)
        .findFirst();
  }

  private List<Level> onFloorOf(Level level) {
    return chosen.stream().filter(other -> other.floor().equals(level.floor())).toList();
  }

  private static boolean isOneFloor(Collection<Level> levels) {
    return levels.stream().map(Level::floor).distinct().count() == 1;
  }

  private Map<String, Level> levels() {
    Map<String, Level> levels = new LinkedHashMap<>();
    Map<String, String> floorOfMap = new HashMap<>();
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
        String name = map.isEmpty() ? id : id + "/" + map;
        String ownMap = maps.size() == 1 ? maps.get(0) : map;
        String floor = ownMap.isEmpty() ? name : floorOfMap.computeIfAbsent(ownMap, first -> name);
        if (levels.put(name, new Level(name, ownMap, floor, layout, own)) != null) {
          throw layout.invalid("the layoutId \"" + id + "\" is used twice");
        }
      }
    }
    return levels;
  }

  private List<Level> chooseLevels(Map<String, Level> levels) {
    String wanted = source.options().text(ReadOptions.LEVEL).orElse("");
    List<Level> byOtherName =
        levels.values().stream()
            .filter(
                level ->
                    !wanted.isEmpty()
                        && Stream.of("layoutLevelId", "layoutName")
                            .anyMatch(key -> level.layout().get(key).textOr("").equals(wanted)))
            .toList();
    List<Level> byMap =
        levels.values().stream()
            .filter(level -> wanted.isEmpty() || level.map().equals(wanted))
            .toList();
    if (!levels.containsKey(wanted)) {
      if (isOneFloor(byOtherName)) {
        return byOtherName;
      }
      if (isOneFloor(byMap) && !wanted.equals(ReadOptions.ALL)) {
        return byMap;
      }
    }
    return source.chooseOneOrAll(ReadOptions.LEVEL, "layouts", levels.keySet()).stream()
        .map(name -> requireNonNull(levels.get(name)))
        .toList();
  }

  private List<Node> edgesFrom(Level level) {
    Set<String> here = nodeIds(List.of(level));
    Set<String> onFloor = nodeIds(onFloorOf(level));
    Set<String> anywhere =
        layouts.stream()
            .flatMap(layout -> layout.get("nodes").list().stream())
            .map(node -> node.get("nodeId").text())
            .collect(Collectors.toSet());
    List<Node> edges = new ArrayList<>();

    for (Node edge : level.layout().get("edges").list()) {
      List<Node> ends = List.of(edge.get("startNodeId"), edge.get("endNodeId"));
      ends.stream()
          .filter(end -> !anywhere.contains(end.text()))
          .findFirst()
          .ifPresent(
              end -> {
                throw end.invalid("unknown node \"" + end.text() + "\"");
              });
      boolean isLevel = ends.stream().allMatch(end -> onFloor.contains(end.text()));
      if (!isLevel && !hasFloors) {
        source.warn("edges to other floors, such as lifts, are left out; --level all takes them");
      } else if (here.contains(ends.get(0).text())
          || chosen.stream().filter(other -> other.layout().equals(level.layout())).count() == 1) {
        if (!isLevel) {
          source.warn(
              "edges between floors are taken as straight ramps; describe a lift in the instance that import writes");
        }
        edges.add(edge);
      }
    }
    return edges;
  }

  private static Set<String> nodeIds(List<Level> levels) {
    return levels.stream()
        .flatMap(level -> level.nodes().stream())
        .map(node -> node.get("nodeId").text())
        .collect(Collectors.toSet());
  }

  /** Returns the types chosen, or one empty name if the file speaks of none. */
  private List<String> chooseVehicleTypes(List<Node> nodes, List<Node> edges) {
    Set<String> named = new TreeSet<>();
    (edges.isEmpty() ? nodes : edges)
        .forEach(
            owner ->
                owner
                    .get(edges.isEmpty() ? NODE_TYPES : EDGE_TYPES)
                    .listOrEmpty()
                    .forEach(properties -> named.add(properties.get("vehicleTypeId").text())));
    return named.isEmpty()
        ? List.of("")
        : source.chooseOneOrAll(ReadOptions.VEHICLE_TYPE, "vehicle types", named);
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

  private void addEdge(Level level, Node edge, String type, Node properties) {
    String start = edge.get("startNodeId").text();
    String end = edge.get("endNodeId").text();
    Place from = place(level, start).filter(place -> place.types().contains(type)).orElse(null);
    Place to = place(level, end).filter(place -> place.types().contains(type)).orElse(null);
    if (from == null || to == null) {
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
          properties.get("trajectory").isPresent() && from.floor().equals(to.floor())
              ? course(properties.get("trajectory"), from.at(), to.at())
              : course;
    } catch (InvalidInputException e) {
      badTrajectories.add("\"" + name + "\": " + e.getMessage());
    }
    String own = types.size() > 1 ? type : "";
    List<Integer> way =
        new Lane(
                name,
                builder.vertexNamed(from.name()),
                builder.vertexNamed(to.name()),
                course,
                limit,
                0)
            .addTo(builder, own, from.floor());
    boolean hasCourse = !course.isEmpty();
    keepDetail(
        () ->
            Optional.of(way)
                .filter(along -> !start.equals(end) || along.size() > 2)
                .map(along -> LifDetails.ofEdge(own, along, name, properties, hasCourse)));
  }

  /** Planning needs no details, so a bad one does not refuse the map. */
  private void keepDetail(Supplier<Optional<OrderDetail>> reader) {
    try {
      reader.get().ifPresent(builder.facilities()::orderDetail);
    } catch (InvalidInputException e) {
      source.warn("what real robots should be told there is left out: " + e.getMessage());
    }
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
      source.warn(
          "actions on edges take no time in plans; real robots are sent those that are REQUIRED");
    }
  }

  private static List<Coordinate> course(Node trajectory, Coordinate start, Coordinate end) {
    List<Node> controls = trajectory.get("controlPoints").list();
    List<Coordinate> course =
        new Nurbs(
                (int) trajectory.get("degree").numberOr(1),
                trajectory.get("knotVector").list().stream().mapToDouble(Node::number).toArray(),
                controls.stream().map(LifLayouts::point).toList(),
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

  private void addStations(Level level) {
    List<Node> stations = level.layout().get("stations").listOrEmpty();
    Function<Node, List<String>> served =
        station ->
            station.get("interactionNodeIds").listOrEmpty().stream()
                .flatMap(id -> place(level, id.text()).stream())
                .map(Place::name)
                .toList();
    stations.forEach(
        station ->
            addStation(level, station, station.get("stationId").text(), served.apply(station)));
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
            addStation(
                level,
                named.get(0),
                name,
                named.size() == 1 ? served.apply(named.get(0)) : List.of()));
  }

  private void addStation(Level level, Node station, String name, List<String> nodes) {
    boolean isNew = builder.vertexNamed(name.strip()) < 0;
    Stations.add(source, builder, name, nodes);
    int vertex = builder.vertexNamed(name.strip());
    if (isNew && vertex >= 0 && heightsOf(level).isApart(station)) {
      keepDetail(
          () ->
              Optional.of(
                  new OrderDetail(
                      "",
                      List.of(vertex),
                      Map.of("height", LifHeights.of(station).number()),
                      List.of(),
                      name.strip())));
    }
  }

  private LifHeights heightsOf(Level level) {
    return heights.computeIfAbsent(level.name(), name -> new LifHeights(level.layout()));
  }

  private static Coordinate point(Node position) {
    return new Coordinate(position.get("x").number(), position.get("y").number());
  }
}
