package org.cplp.formats.internal.instance;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.io.Node;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.VertexPair;

/** Reads the graph of an instance. */
final class RoadmapReader {
  private static final List<String> GRAPH_KEYS =
      List.of("directed", "nodes", "links", "edges", "stations", "mapId");
  private static final List<String> NODE_KEYS =
      List.of("id", "pos", "bend", "floor", "charger", "parking", "passThrough");
  private static final List<String> LINK_KEYS =
      List.of("source", "target", "speed", "cost", "preferred", "types");

  /** How many times dearer it is to drive against a preferred direction. */
  private static final double WRONG_WAY = 4;

  /** Written by networkx and by the paper's authors. They say nothing that the rest does not. */
  private static final Set<String> FOREIGN_GRAPH_KEYS = Set.of("multigraph", "graph");

  private static final Set<String> FOREIGN_LINK_KEYS =
      Set.of("weight", "key", "is_directed", "opposite_edge");

  private final Roadmap.Builder builder = Roadmap.builder();
  private final InputWarnings warnings;

  private final InstanceVersion version;

  private final Fleet fleet;
  private final FacilitiesJson facilities;

  /** Is filled only if a block or a door asks. */
  private final Set<VertexPair> lanes = new HashSet<>();

  private RoadmapReader(Fleet fleet, InstanceVersion version, InputWarnings warnings) {
    this.fleet = fleet;
    facilities = new FacilitiesJson(builder, version, warnings);
    this.version = version;
    this.warnings = warnings;
  }

  static Roadmap read(Node root, Fleet fleet, InstanceVersion version, InputWarnings warnings) {
    Node graph = root.get("graph");
    warnings.checkKeys(graph, GRAPH_KEYS, FOREIGN_GRAPH_KEYS);
    RoadmapReader reader = new RoadmapReader(fleet, version, warnings);
    graph.get("nodes").list().forEach(reader::addVertex);
    boolean directed = graph.get("directed").flagOr(true);
    reader.linksOf(graph).list().forEach(link -> reader.addLink(link, directed));
    reader.addStations(graph.get("stations"));
    reader.facilities.readAreas(root, () -> reader.lanesOf(graph));
    return reader.builder.mapId(graph.get("mapId").textOr("")).build();
  }

  private void addVertex(Node node) {
    warnings.checkKeys(node, NODE_KEYS);
    String id = node.get("id").text();
    List<Node> position = node.get("pos").tuple(2, "[x, y]");
    double x = position.get(0).number();
    double y = position.get(1).number();
    boolean isBend = node.get("bend").flagOr(false);
    facilities.readVertex(
        node, node.check(() -> isBend ? builder.bend(id, x, y) : builder.vertex(id, x, y)));
  }

  private Set<VertexPair> lanesOf(Node graph) {
    for (Node link : lanes.isEmpty() ? linksOf(graph).list() : List.<Node>of()) {
      lanes.add(new VertexPair(vertex(link.get("source")), vertex(link.get("target"))));
      lanes.add(new VertexPair(vertex(link.get("target")), vertex(link.get("source"))));
    }
    return lanes;
  }

  private Node linksOf(Node graph) {
    Node edges = graph.get("edges");
    if (edges.isPresent() && graph.get("links").isPresent()) {
      warnings.once(
          "edges", () -> edges.place() + ": it is not read, because the graph has \"links\" too");
    } else if (edges.isPresent()) {
      return edges;
    }
    return graph.get("links");
  }

  private void addLink(Node link, boolean directed) {
    Node from = link.get("source");
    Node to = link.get("target");
    // Nearly all links of a large map say nothing else.
    if (from.isPresent() && to.isPresent() && link.keys().size() == 2) {
      if (directed) {
        builder.edge(vertex(from), vertex(to), Double.POSITIVE_INFINITY);
      } else {
        builder.lane(vertex(from), vertex(to));
      }
      return;
    }
    warnings.checkKeys(link, LINK_KEYS, FOREIGN_LINK_KEYS);
    int source = vertex(from);
    int target = vertex(to);
    double limit = InstanceReader.positive(link.get("speed"), "speed", Double.POSITIVE_INFINITY);
    double cost = version.secondOnly(link, "cost", warnings).numberOr(1);
    List<String> types =
        FleetJson.typeNames(version.secondOnly(link, "types", warnings), fleet::type);
    for (String type : types.isEmpty() ? List.of("") : types) {
      link.check(() -> builder.edge(source, target, limit, type).costFactor(source, target, cost));
      if (!directed) {
        builder.edge(target, source, limit, type).costFactor(target, source, cost);
      }
    }
    if (version.secondOnly(link, "preferred", warnings).flagOr(false)) {
      link.check(() -> builder.costFactor(target, source, WRONG_WAY * cost));
    }
  }

  private void addStations(Node stations) {
    if (stations.isMap()) {
      stations
          .members()
          .forEach(
              (name, place) -> {
                int vertex = vertex(place);
                place.check(() -> builder.station(name, vertex));
              });
    } else if (stations.isPresent()) {
      warnings.once(
          "stations",
          () ->
              stations.place()
                  + ": it is not read; write it as an object, such as {\"dock\": \"v1\"}");
    }
  }

  private int vertex(Node name) {
    return Names.known(builder.vertexNamed(name.text()), name);
  }
}
