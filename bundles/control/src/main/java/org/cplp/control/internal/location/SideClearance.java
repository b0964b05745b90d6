package org.cplp.control.internal.location;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cplp.api.execution.Position;
import org.cplp.api.internal.SideRoom;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.site.Settings;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * The room beside a robot's path that no other robot can enter, as for driving into a station.
 *
 * <p>Two robots only ever hold parts of the roadmap that are the clearance apart. Each may use its
 * half of the gap between any two such parts, so they never meet.
 */
public record SideClearance(Roadmap roadmap, Fleet fleet, Settings settings) {
  private static final double ROUNDING = 1e-6;

  /** Returns the metres that a robot may be off its path, however much room there is. */
  double limit() {
    return SideRoom.metres(fleet, settings);
  }

  /** Returns whether a robot that holds the line between two vertices may be at the position. */
  boolean allows(Position position, int from, int to) {
    if (position.distanceTo(roadmap, from, to) > limit() + ROUNDING) {
      return false;
    }
    LineSegment own = line(from, to);
    List<Integer> floors =
        List.of(roadmap.facilities().floor(from), roadmap.facilities().floor(to));
    IntPredicate isNear = vertex -> floors.contains(roadmap.facilities().floor(vertex));
    return IntStream.range(0, roadmap.vertexCount())
            .filter(isNear)
            .allMatch(vertex -> isOnOwnSide(position, own, vertex, vertex))
        && IntStream.range(0, roadmap.edgeCount())
            .filter(edge -> isNear.test(roadmap.source(edge)) || isNear.test(roadmap.target(edge)))
            .allMatch(
                edge -> isOnOwnSide(position, own, roadmap.source(edge), roadmap.target(edge)));
  }

  private boolean isOnOwnSide(Position position, LineSegment own, int from, int to) {
    Coordinate[] nearest = own.closestPoints(line(from, to));
    double gap = nearest[0].distance(nearest[1]);
    // Of all pairs of robots that can hold the two lines at once, the widest leaves the least room.
    double[] radii =
        DoubleStream.concat(
                DoubleStream.of(fleet.radius()),
                fleet.types().values().stream().mapToDouble(RobotType::radius))
            .toArray();
    double widest = 0;
    for (double one : radii) {
      for (double other : radii) {
        widest =
            gap < Fleet.overlapDistance(one, other) + settings.clearance()
                ? widest
                : Math.max(widest, one + other);
      }
    }
    if (widest == 0) {
      return true;
    }
    double toward =
        ((position.x() - nearest[0].x) * (nearest[1].x - nearest[0].x)
                + (position.y() - nearest[0].y) * (nearest[1].y - nearest[0].y))
            / gap;
    return toward <= (gap - widest) / 2 + ROUNDING;
  }

  private LineSegment line(int from, int to) {
    return new LineSegment(roadmap.x(from), roadmap.y(from), roadmap.x(to), roadmap.y(to));
  }
}
