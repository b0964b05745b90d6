package org.cplp.api.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The kinds of robot at a site.
 *
 * @param radius of the disc that covers a robot with no type, in metres
 * @param speed of such a robot in metres per second, on edges with no lower limit
 * @param types the other kinds, by name
 */
public record Fleet(double radius, double speed, Map<String, RobotType> types) {
  public Fleet {
    Quantities.positive("radius", radius);
    Quantities.positive("speed", speed);
    types = types.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(types));
  }

  /** Creates a fleet whose robots are all alike. */
  public Fleet(double radius, double speed) {
    this(radius, speed, Map.of());
  }

  /** Returns the type of this name. The empty name stands for robots with no type. */
  public RobotType type(String name) {
    RobotType type = types.get(name);
    if (type == null && !name.isEmpty()) {
      throw new InvalidInputException(
          "there is no type \""
              + name
              + "\"; "
              + (types.isEmpty()
                  ? "the site has none"
                  : "the types are " + String.join(", ", types.keySet())));
    }
    return type == null ? new RobotType(radius, speed) : type;
  }

  /** Returns the radius of the largest robot that the site may have. */
  public double largestRadius() {
    return types.values().stream().mapToDouble(RobotType::radius).reduce(radius, Math::max);
  }

  /**
   * Returns the distance below which two robots overlap. It is a hair under two radii, so that
   * robots that touch exactly are not made to overlap by the rounding of their coordinates.
   */
  public double overlapDistance() {
    return overlapDistance(radius, radius);
  }

  /** Returns the same for two robots of these radii. */
  public static double overlapDistance(double one, double other) {
    return one + other - 1e-7 * Math.min(1, (one + other) / 2);
  }

  /**
   * Returns the seconds that an edge takes a robot with no type, or the type that the edge is
   * {@linkplain Roadmap#layered laid out for}.
   */
  public double duration(Roadmap roadmap, int edge) {
    if (roadmap.isRide(edge)) {
      return roadmap.facilities().rideSeconds(roadmap.source(edge), roadmap.target(edge));
    }
    return roadmap.length(edge)
        / Math.min(
            types.isEmpty() ? speed : type(roadmap.typeName(roadmap.source(edge))).speed(),
            roadmap.speedLimit(edge));
  }

  /** Returns the seconds that the slowest type takes to turn round; 0 if turning takes no time. */
  public double halfTurnSeconds() {
    return types().values().stream().mapToDouble(RobotType::halfTurnSeconds).max().orElse(0);
  }
}
