package org.cplp.importers.internal.rmf;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cplp.api.io.Node;
import org.cplp.api.model.Quantities;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * One level of an Open-RMF building in metres, whichever of its file formats it came from.
 *
 * @param waypoints by the number that lanes know them by
 * @param doors by name, each as a line across its opening
 */
record RmfLevel(
    double elevation,
    Map<Integer, Waypoint> waypoints,
    List<GraphLane> lanes,
    Map<String, LineSegment> doors) {
  /** What a waypoint is marked as. */
  enum Mark {
    CHARGER,
    PARKING,
    PASS_THROUGH
  }

  /**
   * @param lift the lift whose cabin it lies in, or empty
   * @param mutex its mutex group, or empty
   */
  record Waypoint(
      Node place, String name, Coordinate at, Set<Mark> marks, String lift, String mutex) {}

  /** A lane of one graph. A speed limit is 0 where the lane is closed that way. */
  record GraphLane(
      int from, int to, String graph, double forward, double backward, String mutex, String door) {}

  /** In Open-RMF, a limit of 0 means none. */
  static double speedLimit(Node limit) {
    double given = limit.numberOr(0);
    return given == 0
        ? Double.POSITIVE_INFINITY
        : limit.check(() -> Quantities.positive("speed_limit", given));
  }
}
