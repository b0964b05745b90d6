package org.cplp.importers.internal.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * A way between two vertices, straight or curved.
 *
 * @param course points along it from one end to the other; empty if it is straight
 * @param forward its speed limit from source to target; 0 where it is closed that way
 */
public record Lane(
    String name, int source, int target, List<Coordinate> course, double forward, double backward) {
  /** Metres by which a polyline may stray from the samples, and so about 5 mm from the curve. */
  private static final double TOLERANCE = 0.004;

  /**
   * Adds it, and returns its vertices from one end to the other; none if it is closed both ways.
   *
   * @param type the type of robot that it is for; empty for all
   * @param floor where its bends lie
   */
  public List<Integer> addTo(Roadmap.Builder builder, String type, String floor) {
    if (forward == 0 && backward == 0) {
      return List.of();
    }
    List<Integer> vertices = new ArrayList<>(List.of(source));
    for (Coordinate bend : bends()) {
      String bendName = name + "~" + vertices.size();
      while (builder.vertexNamed(bendName) >= 0) {
        bendName += "~";
      }
      vertices.add(builder.bend(bendName, bend.x, bend.y));
      builder.facilities().floor(vertices.get(vertices.size() - 1), floor);
    }
    vertices.add(target);
    for (int i = 1; i < vertices.size(); i++) {
      if (forward > 0) {
        builder.edge(vertices.get(i - 1), vertices.get(i), forward, type);
      }
      if (backward > 0) {
        builder.edge(vertices.get(i), vertices.get(i - 1), backward, type);
      }
    }
    return vertices;
  }

  private List<Coordinate> bends() {
    if (course.size() < 3) {
      return List.of();
    }
    course.forEach(
        point -> Quantities.coordinate("a point of the curve", Math.hypot(point.x, point.y)));
    Coordinate[] kept =
        DouglasPeuckerSimplifier.simplify(
                new GeometryFactory().createLineString(course.toArray(new Coordinate[0])),
                TOLERANCE)
            .getCoordinates();
    return kept.length < 3 ? List.of() : Arrays.asList(kept).subList(1, kept.length - 1);
  }
}
