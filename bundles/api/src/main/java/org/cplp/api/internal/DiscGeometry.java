package org.cplp.api.internal;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cplp.api.execution.Position;
import org.cplp.api.internal.RobotGeometry.Sweep;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.RobotType;
import org.cplp.api.site.Settings;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.math.Vector2D;

/** Every robot is the disc of its type's radius. */
final class DiscGeometry implements RobotGeometry {
  private static final double ROUNDING = 1e-6;

  private final Roadmap roadmap;
  private final double clearance;
  private final double sideRoom;
  private final double[] radii;

  DiscGeometry(Roadmap roadmap, Fleet fleet, Settings settings) {
    this.roadmap = roadmap;
    clearance = settings.clearance();
    // Robots that follow one another have only their halves of the planned clearance.
    sideRoom = settings.isFollowing() ? clearance / 2 : Math.max(fleet.radius(), clearance / 2);
    radii =
        DoubleStream.concat(
                DoubleStream.of(fleet.radius()),
                fleet.types().values().stream().mapToDouble(RobotType::radius))
            .toArray();
  }

  @Override
  public RobotType covering(Collection<RobotType> types) {
    return Collections.max(types, Comparator.comparingDouble(RobotType::radius));
  }

  @Override
  public boolean overlap(Pose one, Pose other) {
    return one.position().floor().equals(other.position().floor())
        && point(one.position()).distance(point(other.position()))
            < overlapDistance(one.type(), other.type());
  }

  @Override
  public boolean hits(Sweep driving, Pose standing) {
    return distance(driving, standing) < overlapDistance(driving.type(), standing.type());
  }

  @Override
  public boolean keepsClearance(Sweep driving, Pose standing) {
    return distance(driving, standing)
        >= overlapDistance(driving.type(), standing.type()) + clearance;
  }

  @Override
  public boolean stayApart(Sweep one, Sweep other) {
    return rest(one.from(), one.to(), one.share())
            .distance(rest(other.from(), other.to(), other.share()))
        >= one.type().radius() + other.type().radius() + 2 * sideRoom;
  }

  @Override
  public double sideRoom() {
    return sideRoom;
  }

  @Override
  public boolean isInSideRoom(Position position, int from, int to) {
    if (position.distanceTo(roadmap, from, to) > sideRoom + ROUNDING) {
      return false;
    }
    LineSegment own = line(from, to);
    List<Integer> floors =
        List.of(roadmap.facilities().floor(from), roadmap.facilities().floor(to));
    IntPredicate isNear = vertex -> floors.contains(roadmap.facilities().floor(vertex));
    return IntStream.range(0, roadmap.vertexCount())
            .filter(isNear)
            .allMatch(vertex -> isOnOwnSide(position, own, line(vertex, vertex)))
        && IntStream.range(0, roadmap.edgeCount())
            .filter(edge -> isNear.test(roadmap.source(edge)) || isNear.test(roadmap.target(edge)))
            .allMatch(
                edge ->
                    isOnOwnSide(position, own, line(roadmap.source(edge), roadmap.target(edge))));
  }

  @Override
  public double shareOf(Position position, int from, int to) {
    LineSegment line = line(from, to);
    return line.getLength() > 0 ? line.segmentFraction(point(position)) : 0;
  }

  @Override
  public double distanceToRest(Position position, int from, int to, double share) {
    double toWhole = position.distanceTo(roadmap, from, to);
    boolean isOnOtherFloor = toWhole == Double.POSITIVE_INFINITY;
    return share == 0 || isOnOtherFloor ? toWhole : rest(from, to, share).distance(point(position));
  }

  private boolean isOnOwnSide(Position position, LineSegment own, LineSegment foreign) {
    Coordinate[] nearest = own.closestPoints(foreign);
    double gap = nearest[0].distance(nearest[1]);
    // Of all pairs of robots that can hold the two lines at once, the widest leaves the least room.
    double widest = 0;
    for (double one : radii) {
      for (double other : radii) {
        widest =
            gap < Fleet.overlapDistance(one, other) + clearance
                ? widest
                : Math.max(widest, one + other);
      }
    }
    if (widest == 0) {
      return true;
    }
    double toward =
        Vector2D.create(nearest[0], point(position)).dot(Vector2D.create(nearest[0], nearest[1]))
            / gap;
    return toward <= (gap - widest) / 2 + ROUNDING;
  }

  private double distance(Sweep driving, Pose standing) {
    return distanceToRest(standing.position(), driving.from(), driving.to(), driving.share());
  }

  private LineSegment rest(int from, int to, double share) {
    LineSegment line = line(from, to);
    return new LineSegment(line.pointAlong(share), line.p1);
  }

  private LineSegment line(int from, int to) {
    return new LineSegment(roadmap.x(from), roadmap.y(from), roadmap.x(to), roadmap.y(to));
  }

  private static Coordinate point(Position position) {
    return new Coordinate(position.x(), position.y());
  }

  private static double overlapDistance(RobotType one, RobotType other) {
    return Fleet.overlapDistance(one.radius(), other.radius());
  }
}
