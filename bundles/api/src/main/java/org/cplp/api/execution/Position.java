package org.cplp.api.execution;

import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;

/**
 * A point in the roadmap's plane, in metres.
 *
 * @param floor the name of its floor; empty if the site has only one, or it counts on all
 */
public record Position(double x, double y, String floor) {
  public Position {
    Quantities.coordinate("x", x);
    Quantities.coordinate("y", y);
    Quantities.present("the floor", floor);
  }

  public Position(double x, double y) {
    this(x, y, "");
  }

  public static Position of(Roadmap roadmap, int vertex) {
    return new Position(
        roadmap.x(vertex),
        roadmap.y(vertex),
        roadmap.facilities().floors().size() > 1 ? roadmap.facilities().floorName(vertex) : "");
  }

  /**
   * Returns the distance to the straight line between two vertices, which may be the same. It is
   * infinite if both are on other floors.
   */
  public double distanceTo(Roadmap roadmap, int from, int to) {
    if (!floor.isEmpty()
        && !floor.equals(roadmap.facilities().floorName(from))
        && !floor.equals(roadmap.facilities().floorName(to))) {
      return Double.POSITIVE_INFINITY;
    }
    double alongX = roadmap.x(to) - roadmap.x(from);
    double alongY = roadmap.y(to) - roadmap.y(from);
    double offsetX = x - roadmap.x(from);
    double offsetY = y - roadmap.y(from);
    double squared = alongX * alongX + alongY * alongY;
    double share =
        squared == 0
            ? 0
            : Math.max(0, Math.min(1, (offsetX * alongX + offsetY * alongY) / squared));
    return Math.hypot(offsetX - share * alongX, offsetY - share * alongY);
  }
}
