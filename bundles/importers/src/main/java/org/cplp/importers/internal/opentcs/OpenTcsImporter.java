package org.cplp.importers.internal.opentcs;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.cplp.api.io.Importer;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Roadmap;
import org.cplp.importers.internal.common.EdgeEnds;
import org.cplp.importers.internal.common.Element;
import org.cplp.importers.internal.common.Lane;
import org.cplp.importers.internal.common.Stations;
import org.locationtech.jts.geom.Coordinate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.propertytypes.ServiceRanking;

/** openTCS plant models, from format 0.0.2 to 7.0.0. They are in millimetres. */
@Component
@ServiceRanking(-10)
public final class OpenTcsImporter implements Importer {
  static final double MILLIMETRES = 1000;

  /** A gap in height of this many millimetres is another floor; less is a ramp. */
  private static final double STOREY = 1500;

  @Override
  public boolean recognises(Source source) {
    return Element.hasRoot(source, "model");
  }

  @Override
  public Instance read(Source source) {
    Element model = Element.parse(source);
    if (model.children("point").isEmpty()) {
      throw model.invalid(
          "it has no <point>; an openTCS plant model of format 0.0.2 or later is expected");
    }
    Map<String, Map<String, Element>> floors = chosenFloors(source, model);
    Map<String, Element> points = new HashMap<>();
    Map<String, String> floorOf = new HashMap<>();
    Roadmap.Builder builder = Roadmap.builder();
    floors.forEach(
        (floor, own) ->
            own.forEach(
                (name, point) -> {
                  Coordinate at = position(point);
                  points.put(name, point);
                  floorOf.put(name, floors.size() > 1 ? floor : "");
                  builder
                      .facilities()
                      .floor(
                          point.check(() -> builder.vertex(name, at.x, at.y)),
                          floors.size() > 1 ? floor : "");
                }));
    Map<String, List<Integer>> paths = new HashMap<>();
    Set<String> everywhere =
        model.children("point").stream()
            .map(point -> point.required("name"))
            .collect(Collectors.toSet());
    OpenTcsDrawing drawing = new OpenTcsDrawing(source, model);
    for (Element path : model.children("path")) {
      List<String> ends = List.of(path.required("sourcePoint"), path.required("destinationPoint"));
      if (everywhere.containsAll(ends) && !points.keySet().containsAll(ends)) {
        source.warn("paths on or to other floors are left out; --level all takes them");
      } else {
        String floor = floorOf.getOrDefault(ends.get(0), "");
        paths.put(
            path.required("name"),
            addPath(
                source,
                builder,
                path,
                floor,
                () ->
                    floor.equals(floorOf.get(ends.get(1)))
                        ? drawing.course(
                            path,
                            requireNonNull(points.get(ends.get(0))),
                            requireNonNull(points.get(ends.get(1))))
                        : List.of()));
      }
    }
    for (Element location : model.children("location")) {
      Stations.add(
          source,
          builder,
          location.required("name"),
          location.children("link").stream().map(link -> link.required("point")).toList());
    }
    new OpenTcsFacilities(source, model, builder).add(paths);
    warnOfWhatIsNotModelled(source, model);
    return new Instance(builder.build(), OpenTcsFleet.read(source, model), List.of(), List.of());
  }

  static Coordinate position(Element point) {
    return new Coordinate(
        coordinate(point, "X") / MILLIMETRES, coordinate(point, "Y") / MILLIMETRES);
  }

  /** The attribute xPosition became positionX in format 6.0.0. */
  private static double coordinate(Element point, String axis) {
    String old = axis.toLowerCase(Locale.ROOT) + "Position";
    return point.number(point.attribute(old).isPresent() ? old : "position" + axis);
  }

  /** openTCS has no floors, but points at different heights must not be laid over each other. */
  private static Map<String, Map<String, Element>> chosenFloors(Source source, Element model) {
    Map<String, Map<String, Element>> floors = new LinkedHashMap<>();
    Map<String, Element> floor = new LinkedHashMap<>();
    Set<String> names = new HashSet<>();
    double below = NEGATIVE_INFINITY;
    for (Element point :
        model.children("point").stream()
            .sorted(Comparator.comparingDouble(OpenTcsImporter::height))
            .toList()) {
      if (height(point) - below >= STOREY) {
        floor = new LinkedHashMap<>();
        floors.put(String.valueOf(Math.round(height(point))), floor);
      }
      below = height(point);
      if (!names.add(point.required("name"))) {
        throw point.invalid("the name \"" + point.required("name") + "\" is used twice");
      }
      floor.put(point.required("name"), point);
    }
    floors
        .keySet()
        .retainAll(source.chooseOneOrAll(ReadOptions.LEVEL, "heights (in mm)", floors.keySet()));
    return floors;
  }

  private static double height(Element point) {
    return point.attribute("zPosition").or(() -> point.attribute("positionZ")).isPresent()
        ? coordinate(point, "Z")
        : 0;
  }

  private static List<Integer> addPath(
      Source source,
      Roadmap.Builder builder,
      Element path,
      String floor,
      Supplier<List<Coordinate>> course) {
    int from = EdgeEnds.of(builder, path, "sourcePoint");
    int to = EdgeEnds.of(builder, path, "destinationPoint");
    if (path.attribute("locked")
        .map(String::strip)
        .filter(flag -> flag.equalsIgnoreCase("true") || flag.equals("1"))
        .isPresent()) {
      source.warn("locked paths are left out");
      return List.of();
    }
    Lane lane =
        new Lane(
            path.required("name"),
            from,
            to,
            course.get(),
            Math.abs(path.number("maxVelocity")) / MILLIMETRES,
            Math.abs(
                    path.number(
                        "maxReverseVelocity", path.attribute("maxReverseVelocity").orElse("0")))
                / MILLIMETRES);
    return path.check(() -> lane.addTo(builder, "", floor));
  }

  private static void warnOfWhatIsNotModelled(Source source, Element model) {

    if (!model.descendants("peripheralOperation").isEmpty()) {
      source.warn(
          "peripheral operations, such as opening doors, are not modelled and take no time");
    }
    if (!model.descendants("vehicleEnvelope").isEmpty()) {
      source.warn("vehicle envelopes are not modelled: choose a --radius that covers them");
    }
  }
}
