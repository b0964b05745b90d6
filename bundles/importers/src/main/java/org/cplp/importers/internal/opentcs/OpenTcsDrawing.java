package org.cplp.importers.internal.opentcs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cplp.api.io.Source;
import org.cplp.importers.internal.common.Element;
import org.cplp.importers.internal.common.Nurbs;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.AffineTransformationFactory;

/**
 * The curves of an openTCS model. They exist only in its drawing, which has its own unit, has y
 * running down, and in old files may place a point elsewhere than the model does.
 */
final class OpenTcsDrawing {
  private static final String DEFAULT_SCALE = "50";

  private final Source source;
  private final double metresPerUnitX;
  private final double metresPerUnitY;
  // Format 0.0.2 keeps the drawing apart, as properties by the name of the point or path.
  private final Map<String, Map<String, String>> oldProperties = new HashMap<>();

  OpenTcsDrawing(Source source, Element model) {
    this.source = source;
    Element layout = model.child("visualLayout").orElse(model);
    metresPerUnitX =
        layout.number("scaleX", layout.attribute("scaleX").orElse(DEFAULT_SCALE))
            / OpenTcsImporter.MILLIMETRES;
    metresPerUnitY =
        layout.number("scaleY", layout.attribute("scaleY").orElse(DEFAULT_SCALE))
            / OpenTcsImporter.MILLIMETRES;
    for (Element element : layout.children("modelLayoutElement")) {
      Map<String, String> properties =
          oldProperties.computeIfAbsent(
              element.required("visualizedObjectName"), name -> new HashMap<>());
      element
          .children("property")
          .forEach(
              property ->
                  properties.put(
                      property.required("name"), property.attribute("value").orElse("")));
    }
  }

  /** Returns points along the path in metres, or none if it is straight. */
  List<Coordinate> course(Element path, Element from, Element to) {
    String type =
        path.child("pathLayout")
            .flatMap(layout -> layout.attribute("connectionType"))
            .orElse(old(path, "CONN_TYPE").orElse("DIRECT"));
    if (type.equals("DIRECT")) {
      return List.of();
    }
    List<Coordinate> points = new ArrayList<>(List.of(OpenTcsImporter.position(from)));
    AffineTransformation toModel = toModel(from, to);
    controlPoints(path)
        .forEach(control -> points.add(toModel.transform(control, new Coordinate())));
    points.add(OpenTcsImporter.position(to));
    if (type.equals("POLYPATH")) {
      return points;
    }
    if (type.equals("BEZIER") && points.size() <= 4) {
      return path.check(() -> Nurbs.bezier(points).sample());
    }
    if (type.equals("BEZIER_3") && points.size() == 7) {
      return path.check(
          () ->
              Stream.of(points.subList(0, 4), points.subList(3, 7))
                  .flatMap(half -> Nurbs.bezier(half).sample().stream())
                  .toList());
    }
    source.warn(
        "paths whose drawing gives no exact course, such as ELBOW and SLANTED ones, are taken as straight");
    return List.of();
  }

  private List<Coordinate> controlPoints(Element path) {
    List<Coordinate> controls = new ArrayList<>();
    path.descendants("controlPoint")
        .forEach(control -> controls.add(inMetres(control.number("x"), control.number("y"))));
    for (String pair : old(path, "CONTROL_POINTS").orElse("").split(";", -1)) {
      String[] parts = pair.split(",", 2);
      if (!pair.isBlank()) {
        controls.add(
            inMetres(
                path.number("CONTROL_POINTS", parts[0]),
                path.number("CONTROL_POINTS", parts.length == 2 ? parts[1] : "")));
      }
    }
    return controls;
  }

  private Coordinate inMetres(double x, double y) {
    return new Coordinate(x * metresPerUnitX, -y * metresPerUnitY);
  }

  /** Returns the turn, scaling and shift that put the drawn ends of a path on its real ones. */
  private AffineTransformation toModel(Element from, Element to) {
    Coordinate start = OpenTcsImporter.position(from);
    Coordinate end = OpenTcsImporter.position(to);
    return drawn(from).equals2D(drawn(to)) || start.equals2D(end)
        ? AffineTransformationFactory.createFromControlVectors(drawn(from), start)
        : AffineTransformationFactory.createFromControlVectors(drawn(from), drawn(to), start, end);
  }

  private Coordinate drawn(Element point) {
    Coordinate real = OpenTcsImporter.position(point);
    return new Coordinate(drawn(point, "X").orElse(real.x), drawn(point, "Y").orElse(real.y));
  }

  private Optional<Double> drawn(Element point, String axis) {
    return point
        .child("pointLayout")
        .flatMap(
            layout ->
                layout
                    .attribute(axis.toLowerCase(Locale.ROOT) + "Position")
                    .or(() -> layout.attribute("position" + axis)))
        .or(() -> old(point, "POSITION_" + axis))
        .map(digits -> point.number("the drawn position", digits) / OpenTcsImporter.MILLIMETRES);
  }

  private Optional<String> old(Element owner, String property) {
    return Optional.ofNullable(
        oldProperties.getOrDefault(owner.required("name"), Map.of()).get(property));
  }
}
