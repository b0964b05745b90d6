package org.cplp.importers.internal.nav2;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cplp.api.io.Importer;
import org.cplp.api.io.Node;
import org.cplp.api.io.Source;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;
import org.cplp.importers.internal.rmf.RmfFrame;
import org.locationtech.jts.geom.Coordinate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** Nav2's route graphs, which are GeoJSON in the metres of the map frame. */
@Component
@ServiceRanking(-10)
public final class Nav2Importer implements Importer {
  @Override
  public boolean recognises(Source source) {
    return source
        .json()
        .filter(root -> root.get("features").isList() && !root.get("graph").isPresent())
        .isPresent();
  }

  @Override
  public Instance read(Source source) {
    Roadmap.Builder builder = Roadmap.builder();
    List<Node> edges = new ArrayList<>();
    Set<String> unread = new TreeSet<>();
    for (Node feature : source.json().orElseThrow().get("features").list()) {
      Node properties = feature.get("properties");
      if (properties.get("startid").isPresent() || properties.get("endid").isPresent()) {
        edges.add(properties);
      } else if (feature.get("geometry").get("type").textOr("").equals("Point")) {
        String id = properties.get("id").text();
        Coordinate at = RmfFrame.point(feature.get("geometry").get("coordinates"));
        feature.check(() -> builder.vertex(id, at.x, at.y));
      } else {
        source.warn("features that are neither a Point nor have startid and endid are left out");
      }
      Stream.of("operations", "cost")
          .filter(key -> properties.get(key).isPresent())
          .forEach(unread::add);
      if (properties.get("metadata").isMap()) {
        properties.get("metadata").keys().stream()
            .filter(key -> !key.endsWith("speed_limit"))
            .forEach(key -> unread.add("metadata." + key));
      }
    }
    Fleet fleet = source.fleet();
    edges.forEach(
        edge ->
            builder.edge(
                vertex(builder, edge.get("startid")),
                vertex(builder, edge.get("endid")),
                speedLimit(edge.get("metadata"), fleet)));
    if (!unread.isEmpty()) {
      source.warn("these properties are not read: " + String.join(", ", unread));
    }
    return new Instance(builder.build(), fleet, List.of(), List.of());
  }

  /** One key is in metres per second, and the other in percent of the robot's top speed. */
  private static double speedLimit(Node metadata, Fleet fleet) {
    double limit =
        Math.min(
            metadata.get("abs_speed_limit").numberOr(Double.POSITIVE_INFINITY),
            metadata.get("speed_limit").numberOr(Double.POSITIVE_INFINITY) / 100 * fleet.speed());
    return limit == Double.POSITIVE_INFINITY
        ? limit
        : metadata.check(() -> Quantities.positive("the speed limit", limit));
  }

  private static int vertex(Roadmap.Builder builder, Node id) {
    int vertex = builder.vertexNamed(id.text());
    if (vertex < 0) {
      throw id.invalid("no Point has the id " + id.text());
    }
    return vertex;
  }
}
