package org.cplp.importers.internal.graphml;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.cplp.api.io.Importer;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Roadmap;
import org.cplp.importers.internal.common.EdgeEnds;
import org.cplp.importers.internal.common.Element;
import org.locationtech.jts.geom.Coordinate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** GraphML as Continuous-CBS, networkx and yEd write it. */
@Component
@ServiceRanking(-10)
public final class GraphMlImporter implements Importer {
  private static final List<String> PAIR_KEYS = List.of("coords", "pos", "position");

  @Override
  public boolean recognises(Source source) {
    return Element.hasRoot(source, "graphml");
  }

  @Override
  public Instance read(Source source) {
    return new Instance(readRoadmap(source), source.fleet(), List.of(), List.of());
  }

  public static Roadmap readRoadmap(Source source) {
    Element root = Element.parse(source);
    Map<String, Element> graphs = new LinkedHashMap<>();
    root.children("graph")
        .forEach(
            graph ->
                graphs.put(
                    graph
                        .attribute("id")
                        .filter(id -> !graphs.containsKey(id))
                        .orElse(String.valueOf(graphs.size())),
                    graph));
    Element graph =
        requireNonNull(graphs.get(source.choose(ReadOptions.GRAPH, "graphs", graphs.keySet())));
    double scale = source.options().positive(ReadOptions.SCALE).orElse(1);
    List<Element> keys = root.children("key");
    Roadmap.Builder builder = Roadmap.builder();
    for (Element node : graph.descendants("node")) {
      // A node that holds a graph is one of yEd's groups, not a place.
      if (node.child("graph").isEmpty()) {
        Coordinate at = position(node, data(node, keys));
        String id = node.required("id");
        node.check(() -> builder.vertex(id, scale * at.x, scale * at.y));
      }
    }
    boolean directedByDefault =
        !graph.attribute("edgedefault").orElse("directed").strip().equalsIgnoreCase("undirected");
    for (Element edge : graph.descendants("edge")) {
      addEdge(builder, edge, data(edge, keys), directedByDefault);
    }
    if (!graph.descendants("hyperedge").isEmpty()) {
      source.warn("hyperedges are left out");
    }
    if (!graph.descendants("Point").isEmpty()) {
      source.warn("the bends that yEd draws in edges are left out; edges are straight");
    }
    return builder.build();
  }

  private static void addEdge(
      Roadmap.Builder builder, Element edge, Map<String, String> data, boolean directedByDefault) {
    int source = EdgeEnds.of(builder, edge, "source");
    int target = EdgeEnds.of(builder, edge, "target");
    double limit =
        Optional.ofNullable(data.get("speed"))
            .map(speed -> edge.number("speed", speed))
            .orElse(POSITIVE_INFINITY);
    edge.check(() -> builder.edge(source, target, limit));
    if (!edge.attribute("directed")
        .map(String::strip)
        .map(flag -> flag.equalsIgnoreCase("true") || flag.equals("1"))
        .orElse(directedByDefault)) {
      builder.edge(target, source, limit);
    }
  }

  /** Returns an element's data, with the keys' defaults, by the lower-case name of each key. */
  private static Map<String, String> data(Element owner, List<Element> keys) {
    Map<String, String> names = new HashMap<>();
    Map<String, String> values = new HashMap<>();
    for (Element key : keys) {
      if (List.of(owner.name(), "all").contains(key.attribute("for").orElse("all"))) {
        String name =
            key.attribute("attr.name").orElse(key.required("id")).toLowerCase(Locale.ROOT);
        names.put(key.required("id"), name);
        key.child("default")
            .filter(standard -> !standard.text().isEmpty())
            .ifPresent(standard -> values.put(name, standard.text()));
      }
    }
    for (Element data : owner.children("data")) {
      values.put(names.getOrDefault(data.required("key"), data.required("key")), data.text());
    }
    return values;
  }

  private static Coordinate position(Element node, Map<String, String> data) {
    Optional<String> pair = PAIR_KEYS.stream().map(data::get).filter(Objects::nonNull).findFirst();
    if (pair.isPresent()) {
      String[] parts =
          pair.get().replaceAll("[()\\[\\]]", "").strip().split("\\s*[,;]\\s*|\\s+", -1);
      if (parts.length != 2) {
        throw node.invalid("expected coordinates \"x,y\", but found \"" + pair.get() + "\"");
      }
      return new Coordinate(node.number("x", parts[0]), node.number("y", parts[1]));
    }
    if (data.containsKey("x") && data.containsKey("y")) {
      return new Coordinate(
          node.number("x", data.getOrDefault("x", "")),
          node.number("y", data.getOrDefault("y", "")));
    }
    Element box =
        node.descendants("Geometry").stream()
            .findFirst()
            .orElseThrow(
                () ->
                    node.invalid(
                        "node \""
                            + node.required("id")
                            + "\" has no position: it needs data named coords, or x and y"));
    // yEd gives the top left corner, with y running down.
    return new Coordinate(
        box.number("x") + box.number("width") / 2, -box.number("y") - box.number("height") / 2);
  }
}
