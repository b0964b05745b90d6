package org.cplp.control.internal.location;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.cplp.api.driver.LinkSetup;
import org.cplp.api.driver.RobotReport;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Step;
import org.cplp.api.internal.RobotGeometry;
import org.cplp.api.model.Fleet;
import org.cplp.api.model.Roadmap;

/** Relates what robots report of their place to the roadmap. */
public record RobotLocator(Roadmap roadmap, Fleet fleet, double tolerance, RobotGeometry geometry) {
  public static RobotLocator of(LinkSetup setup) {
    return new RobotLocator(
        setup.instance().roadmap(),
        setup.instance().fleet(),
        setup.tolerance(),
        RobotGeometry.of(setup));
  }

  /** Returns the robot's position or, failing that, that of its last vertex. */
  public Optional<Position> of(RobotReport report) {
    return report
        .position()
        .or(
            () ->
                report.lastVertex().stream()
                    .mapToObj(vertex -> Position.of(roadmap, vertex))
                    .findFirst());
  }

  /**
   * Returns the vertex that the robot stands on; the one it names, where several are near enough.
   */
  public OptionalInt vertexOf(RobotReport report) {
    return of(report)
        .map(
            position ->
                IntStream.concat(
                        report.lastVertex().stream(), IntStream.range(0, roadmap.vertexCount()))
                    .filter(vertex -> isAt(position, vertex))
                    .findFirst())
        .orElse(OptionalInt.empty());
  }

  /**
   * Returns the edge that the robot stands on, among those open to its type. Of a lane's two, it is
   * the one that leads out of a lift, or else on from the robot's last vertex.
   */
  public OptionalInt edgeOf(RobotReport report) {
    return IntStream.range(0, report.position().isPresent() ? roadmap.edgeCount() : 0)
        .filter(
            edge ->
                report
                            .position()
                            .orElseThrow()
                            .distanceTo(roadmap, roadmap.source(edge), roadmap.target(edge))
                        <= tolerance
                    && !roadmap.isRide(edge)
                    && roadmap.speedLimit(edge, report.type()) > 0)
        .boxed()
        .min(
            Comparator.<Integer, Boolean>comparing(
                    edge -> roadmap.facilities().liftAt(roadmap.target(edge)) >= 0)
                .thenComparing(edge -> roadmap.source(edge) != report.lastVertex().orElse(-1)))
        .map(OptionalInt::of)
        .orElse(OptionalInt.empty());
  }

  boolean isAt(Position position, int vertex) {
    return position.distanceTo(roadmap, vertex, vertex) <= tolerance;
  }

  /**
   * Returns the fewest released moves that the robot can have done to be there; -1 if it is off
   * them.
   */
  public int movesBefore(Position position, Itinerary itinerary) {
    if (isAt(position, itinerary.origin())) {
      return 0;
    }
    for (int i = 0; i < itinerary.base().size(); i++) {
      Step step = itinerary.base().get(i);
      if (position.distanceTo(roadmap, step.source(), step.target()) <= tolerance) {
        return isAt(position, step.target()) ? i + 1 : i;
      }
    }
    if (geometry.isInSideRoom(position, itinerary.origin(), itinerary.origin())) {
      return 0;
    }
    return IntStream.range(0, itinerary.base().size())
        .filter(
            i ->
                geometry.isInSideRoom(
                    position, itinerary.base().get(i).source(), itinerary.base().get(i).target()))
        .findFirst()
        .orElse(-1);
  }

  /** Returns how much of the move is behind a robot at the position; 0 if it is not on the move. */
  public double shareOf(Position position, Step move) {
    return isBeside(position, move) ? geometry.shareOf(position, move.source(), move.target()) : 0;
  }

  /** Returns whether the robot has left what remains of the move after this share. */
  public boolean isBehind(Position position, Step move, double share) {
    return isBeside(position, move)
        && geometry.distanceToRest(position, move.source(), move.target(), share) > sideRoom();
  }

  private boolean isBeside(Position position, Step move) {
    return position.distanceTo(roadmap, move.source(), move.target()) <= sideRoom();
  }

  private double sideRoom() {
    return Math.max(tolerance, geometry.sideRoom());
  }

  /** Returns whether the robot may be on the move, or has only just left it. */
  public boolean mayBeOn(RobotReport report, Step move) {
    return report
        .position()
        .filter(
            position ->
                isAt(position, move.source())
                    || position.distanceTo(roadmap, move.source(), move.target())
                        > 2 * geometry.sideRoom())
        .isEmpty();
  }

  /** Says why a robot that the site keeps space for is not in it. */
  public String describeOffPath(RobotReport report) {
    return of(report)
        .map(
            position ->
                String.format(
                    Locale.ROOT,
                    "at (%.2f, %.2f) it is outside the space that is kept for it; put it back or on a vertex, or resume it if it is on a lane. If it drives into stations, set --reach",
                    position.x(),
                    position.y()))
        .orElseGet(() -> describeOffVertices(report));
  }

  public String describeOffVertices(RobotReport report) {
    return of(report)
        .map(
            position ->
                String.format(
                    Locale.ROOT,
                    "at (%.2f, %.2f) it is more than %.3f m from every vertex; put it on a vertex",
                    position.x(),
                    position.y(),
                    tolerance))
        .orElse("it is off the map: it reports neither a position nor a node of this roadmap");
  }
}
