package org.cplp.importers.internal.opentcs;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cplp.api.io.ReadOptions;
import org.cplp.api.io.Source;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.RobotType;
import org.cplp.importers.internal.common.Element;

/** The sizes and speeds of the vehicles of an openTCS plant model. */
final class OpenTcsFleet {
  private OpenTcsFleet() {}

  /**
   * Reads the vehicles only if the options ask for them. Vehicles that are alike share the type of
   * the first.
   */
  static Fleet read(Source source, Element model) {
    Map<String, Element> vehicles = new LinkedHashMap<>();
    model.children("vehicle").forEach(vehicle -> vehicles.put(vehicle.required("name"), vehicle));
    if (source.options().text(ReadOptions.VEHICLE_TYPE).isEmpty() || vehicles.isEmpty()) {
      if (vehicles.isEmpty() || source.options().radius().isPresent()) {
        return source.fleet();
      }
      source.warn(
          "radius 1 m is assumed; set it with --radius, or take the sizes and speeds of the file's vehicles with --vehicle-type all");
      return new Fleet(1, source.options().speed().orElse(1));
    }
    Map<String, RobotType> types = new LinkedHashMap<>();
    for (String name :
        source.chooseOneOrAll(ReadOptions.VEHICLE_TYPE, "vehicles", vehicles.keySet())) {
      Element vehicle = requireNonNull(vehicles.get(name));
      double radius = source.options().radius().orElseGet(() -> radius(source, vehicle));
      double speed =
          source
              .options()
              .speed()
              .orElseGet(() -> vehicle.number("maxVelocity") / OpenTcsImporter.MILLIMETRES);
      RobotType type = vehicle.check(() -> new RobotType(radius, speed));
      if (!types.containsValue(type)) {
        types.put(name, type);
      }
    }
    RobotType first = types.values().iterator().next();
    return new Fleet(first.radius(), first.speed(), types.size() > 1 ? types : Map.of());
  }

  /** Returns the radius of the disc round the vehicle's reference point that covers it. */
  private static double radius(Source source, Element vehicle) {
    Optional<Element> box = vehicle.child("boundingBox");
    if (box.isEmpty()) {
      source.warn("vehicles that give only a length are taken to be as wide as they are long");
      return vehicle.number("length") / Math.sqrt(2) / OpenTcsImporter.MILLIMETRES;
    }
    Element size = box.get();
    ToDoubleFunction<String> offset =
        key -> Math.abs(size.number(key, size.attribute(key).orElse("0")));
    return Math.hypot(
            size.number("length") / 2 + offset.applyAsDouble("referenceOffsetX"),
            size.number("width") / 2 + offset.applyAsDouble("referenceOffsetY"))
        / OpenTcsImporter.MILLIMETRES;
  }
}
