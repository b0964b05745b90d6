package org.cplp.importers.internal.rmf;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.cplp.api.io.Node;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.Quantities;
import org.locationtech.jts.geom.Coordinate;

/** Turns the coordinates of an Open-RMF building into metres, with y to the north. */
public final class RmfFrame {
  private static final double EQUATORIAL_RADIUS = 6_378_137;
  private static final double ECCENTRICITY_SQUARED = 0.00669437999014;

  /**
   * The editor's web mercator is a picture of the world, this many units from its centre to its
   * edge.
   */
  private static final double HALF_WORLD = 128;

  private RmfFrame() {}

  public static Coordinate point(Node vertex) {
    return new Coordinate(
        RmfImporter.item(vertex, 0).number(), RmfImporter.item(vertex, 1).number());
  }

  /** Returns the conversion; geographic coordinates get their origin at {@code origin}. */
  static UnaryOperator<Coordinate> of(Source source, Node building, Node level, Coordinate origin) {
    Node system = building.get("coordinate_system");
    return switch (system.textOr("reference_image")) {
      case "reference_image" -> {
        double scale =
            source
                .options()
                .positive(ReadOptions.SCALE)
                .orElseGet(() -> metresPerPixel(building, level));
        yield pixel -> new Coordinate(scale * pixel.x, -scale * pixel.y);
      }
      case "cartesian_meters" -> UnaryOperator.identity();
      case "wgs84" -> degrees -> onTangentPlane(degrees, origin);
      case "web_mercator" -> units -> onTangentPlane(fromMercator(units), fromMercator(origin));
      default ->
          throw system.invalid(
              "expected reference_image, cartesian_meters, wgs84 or web_mercator, but found \""
                  + system.text()
                  + "\"");
    };
  }

  private static double metresPerPixel(Node building, Node level) {
    OptionalDouble scale = measuredScale(level);
    for (Iterator<Node> others = building.get("levels").members().values().iterator();
        scale.isEmpty() && others.hasNext(); ) {
      scale = scaleByFiducials(level, others.next());
    }
    double found =
        scale.orElseThrow(
            () ->
                level.invalid(
                    "it is drawn in pixels and has no measurement; give the metres per pixel with --scale"));
    return level.check(() -> Quantities.positive("the scale from its measurements", found));
  }

  private static OptionalDouble measuredScale(Node level) {
    List<Node> vertices = level.get("vertices").listOrEmpty();
    return level.get("measurements").listOrEmpty().stream()
        .mapToDouble(
            measurement ->
                RmfImporter.parameter(measurement, 2, "distance").number()
                    / point(vertices.get(RmfImporter.vertexIndex(measurement, 0, vertices)))
                        .distance(
                            point(vertices.get(RmfImporter.vertexIndex(measurement, 1, vertices)))))
        .average();
  }

  /** Fiducials mark the same spots on two levels, so a measured level lends the other its scale. */
  private static OptionalDouble scaleByFiducials(Node level, Node measured) {
    Map<String, Coordinate> here = fiducials(level);
    Map<String, Coordinate> there = fiducials(measured);
    List<String> shared = here.keySet().stream().filter(there::containsKey).toList();
    ToDoubleFunction<Map<String, Coordinate>> spread =
        points ->
            shared.stream()
                .mapToDouble(
                    name ->
                        requireNonNull(points.get(name))
                            .distance(requireNonNull(points.get(shared.get(0)))))
                .sum();
    return shared.size() < 2
        ? OptionalDouble.empty()
        : measuredScale(measured).stream()
            .map(scale -> scale * spread.applyAsDouble(there) / spread.applyAsDouble(here))
            .findFirst();
  }

  private static Map<String, Coordinate> fiducials(Node level) {
    Map<String, Coordinate> points = new TreeMap<>();
    level
        .get("fiducials")
        .listOrEmpty()
        .forEach(fiducial -> points.put(RmfImporter.item(fiducial, 2).textOr(""), point(fiducial)));
    return points;
  }

  private static Coordinate fromMercator(Coordinate units) {
    return new Coordinate(
        180 * (units.x / HALF_WORLD - 1),
        Math.toDegrees(StrictMath.atan(StrictMath.sinh(Math.PI * (1 - units.y / HALF_WORLD)))));
  }

  /** Uses the ellipsoid's curvature at the origin, which is ample for the size of a site. */
  private static Coordinate onTangentPlane(Coordinate degrees, Coordinate origin) {
    double latitude = Math.toRadians(origin.y);
    double flattening =
        1 - ECCENTRICITY_SQUARED * StrictMath.sin(latitude) * StrictMath.sin(latitude);
    double eastRadius = EQUATORIAL_RADIUS / Math.sqrt(flattening);
    return new Coordinate(
        Math.toRadians(degrees.x - origin.x) * eastRadius * StrictMath.cos(latitude),
        Math.toRadians(degrees.y - origin.y)
            * eastRadius
            * (1 - ECCENTRICITY_SQUARED)
            / flattening);
  }
}
