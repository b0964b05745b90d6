package org.cplp.api.execution;

import org.cplp.api.model.Quantities;
import org.cplp.api.model.Roadmap;

/** A point in the roadmap's plane, in metres. */
public record Position(double x, double y) {
  public Position {
    Quantities.coordinate("x", x);
    Quantities.coordinate("y", y);
  }

  public static Position of(Roadmap roadmap, int vertex) {
    return new Position(roadmap.x(vertex), roadmap.y(vertex));
  }

  /** Returns the distance to the straight line between two vertices, which may be the same. */
  public double distanceTo(Roadmap roadmap, int from, int to) {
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
