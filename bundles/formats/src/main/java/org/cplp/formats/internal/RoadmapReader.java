package org.cplp.formats.internal;

import java.util.List;
import java.util.Set;
import org.cplp.api.internal.InputWarnings;
import org.cplp.api.io.Node;
import org.cplp.api.model.Roadmap;

/** Reads the graph of an instance. */
final class RoadmapReader {
  private static final List<String> GRAPH_KEYS =
      List.of("directed", "nodes", "links", "edges", "stations", "mapId");
  private static final List<String> NODE_KEYS = List.of("id", "pos", "bend");
  private static final List<String> LINK_KEYS =
      List.of("source", "target", "speed", "cost", "preferred");

  /** How many times dearer it is to drive against a preferred direction. */
  private static final double WRONG_WAY = 4;

  /** Written by networkx and by the paper's authors. They say nothing that the rest does not. */
  private static final Set<String> FOREIGN_GRAPH_KEYS = Set.of("multigraph", "graph");

  private static final Set<String> FOREIGN_LINK_KEYS =
      Set.of("weight", "key", "is_directed", "opposite_edge");

  private final Roadmap.Builder builder = Roadmap.builder();
  private final InputWarnings warnings;

  private final InstanceVersion version;

  private RoadmapReader(InstanceVersion version, InputWarnings warnings) {
    this.version = version;
    this.warnings = warnings;
  }

  static Roadmap read(Node graph, InstanceVersion version, InputWarnings warnings) {
    warnings.checkKeys(graph, GRAPH_KEYS, FOREIGN_GRAPH_KEYS);
    RoadmapReader reader = new RoadmapReader(version, warnings);
    graph.get("nodes").list().forEach(reader::addVertex);
    boolean directed = graph.get("directed").flagOr(true);
    reader.linksOf(graph).list().forEach(link -> reader.addLink(link, directed));
    reader.addStations(graph.get("stations"));
    return reader.builder.mapId(graph.get("mapId").textOr("")).build();
  }

  private void addVertex(Node node) {
    warnings.checkKeys(node, NODE_KEYS);
    String id = node.get("id").text();
    List<Node> position = node.get("pos").tuple(2, "[x, y]");
    double x = position.get(0).number();
    double y = position.get(1).number();
    boolean isBend = node.get("bend").flagOr(false);
    node.check(() -> isBend ? builder.bend(id, x, y) : builder.vertex(id, x, y));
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
    warnings.checkKeys(link, LINK_KEYS, FOREIGN_LINK_KEYS);
    int source = vertex(link.get("source"));
    int target = vertex(link.get("target"));
    double limit = InstanceReader.positive(link.get("speed"), "speed", Double.POSITIVE_INFINITY);
    double cost = version.secondOnly(link, "cost", warnings).numberOr(1);
    link.check(() -> builder.edge(source, target, limit).costFactor(source, target, cost));
    if (!directed) {
      builder.edge(target, source, limit).costFactor(target, source, cost);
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
