package org.cplp.control.internal;

import java.util.stream.IntStream;
import org.cplp.api.execution.Position;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.site.Settings;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * The room beside a robot's path that no other robot can enter, as for driving into a station.
 *
 * <p>Two robots only ever hold parts of the roadmap that are the clearance apart. Each may use its
 * half of the gap between any two such parts, so they never meet.
 */
record SideClearance(Roadmap roadmap, Fleet fleet, Settings settings) {
  private static final double ROUNDING = 1e-6;

  /** Returns the metres that a robot may be off its path, however much room there is. */
  double limit() {
    return Math.max(fleet.radius(), settings.reach());
  }

  /** Returns whether a robot that holds the line between two vertices may be at the position. */
  boolean allows(Position position, int from, int to) {
    if (position.distanceTo(roadmap, from, to) > limit() + ROUNDING) {
      return false;
    }
    LineSegment own = line(from, to);
    return IntStream.range(0, roadmap.vertexCount())
            .allMatch(vertex -> isOnOwnSide(position, own, vertex, vertex))
        && IntStream.range(0, roadmap.edgeCount())
            .allMatch(
                edge -> isOnOwnSide(position, own, roadmap.source(edge), roadmap.target(edge)));
  }

  private boolean isOnOwnSide(Position position, LineSegment own, int from, int to) {
    Coordinate[] nearest = own.closestPoints(line(from, to));
    double gap = nearest[0].distance(nearest[1]);
    if (gap < fleet.overlapDistance() + settings.clearance()) {
      return true;
    }
    double toward =
        ((position.x() - nearest[0].x) * (nearest[1].x - nearest[0].x)
                + (position.y() - nearest[0].y) * (nearest[1].y - nearest[0].y))
            / gap;
    return toward <= gap / 2 - fleet.radius() + ROUNDING;
  }

  private LineSegment line(int from, int to) {
    return new LineSegment(roadmap.x(from), roadmap.y(from), roadmap.x(to), roadmap.y(to));
  }
}
