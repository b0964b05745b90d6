package org.cplp.precompute.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

/**
 * The delays at which two motions collide, in closed form. One instance is reused by one thread.
 *
 * <p>With the first motion {@code s} seconds in and the second {@code t} seconds in, the pairs (s,
 * t) that are too close fill an ellipse, or a strip if the motions are parallel. Clipped to the
 * rectangle in which both move, that is convex. So the delay {@code s - t} spans one interval,
 * whose ends lie on the rectangle's sides or where the ellipse touches a line of constant delay.
 */
final class UnsafeInterval {
  /** Below this sine the tangent points are ill-defined, and the sides alone give the answer. */
  private static final double PARALLEL = 1e-12;

  private double from;
  private double until;

  double from() {
    return from;
  }

  double until() {
    return until;
  }

  /**
   * Finds the delays of {@code second} after {@code first} at which their centres come within
   * {@code distance}, and returns whether there are any.
   */
  boolean compute(Motion first, Motion second, double distance) {
    from = POSITIVE_INFINITY;
    until = NEGATIVE_INFINITY;
    // Only differences are used, so large coordinates lose no precision.
    double dx = first.x() - second.x();
    double dy = first.y() - second.y();
    double firstEnd = first.duration();
    double secondEnd = second.duration();
    side(dx, dy, first, distance, 0, 1);
    side(
        dx - second.vx() * secondEnd, dy - second.vy() * secondEnd, first, distance, -secondEnd, 1);
    side(-dx, -dy, second, distance, 0, -1);
    side(-dx - first.vx() * firstEnd, -dy - first.vy() * firstEnd, second, distance, firstEnd, -1);
    tangents(dx, dy, first, second, distance);
    return from <= until;
  }

  /** One side of the rectangle: {@code moving} starts at (x, y) from a point that stands still. */
  private void side(double x, double y, Motion moving, double distance, double delay, int sign) {
    double speedSquared = moving.vx() * moving.vx() + moving.vy() * moving.vy();
    if (speedSquared == 0) {
      if (x * x + y * y <= distance * distance) {
        include(delay);
      }
      return;
    }
    double across = x * moving.vy() - y * moving.vx();
    double room = distance * distance * speedSquared - across * across;
    if (room < 0) {
      return;
    }
    double closest = -(x * moving.vx() + y * moving.vy());
    double half = Math.sqrt(room);
    double enter = Math.max(0, (closest - half) / speedSquared);
    double leave = Math.min(moving.duration(), (closest + half) / speedSquared);
    if (enter <= leave) {
      include(delay + sign * enter);
      include(delay + sign * leave);
    }
  }

  /** At a tangent the discs graze: their offset is at right angles to their relative velocity. */
  private void tangents(double dx, double dy, Motion first, Motion second, double distance) {
    double cross = first.vx() * second.vy() - first.vy() * second.vx();
    double firstSquared = first.vx() * first.vx() + first.vy() * first.vy();
    double secondSquared = second.vx() * second.vx() + second.vy() * second.vy();
    if (cross * cross <= PARALLEL * PARALLEL * firstSquared * secondSquared) {
      return;
    }
    double relativeX = first.vx() - second.vx();
    double relativeY = first.vy() - second.vy();
    double scale = distance / Math.sqrt(relativeX * relativeX + relativeY * relativeY);
    for (int sign = -1; sign <= 1; sign += 2) {
      double gapX = -sign * scale * relativeY - dx;
      double gapY = sign * scale * relativeX - dy;
      double s = (gapX * second.vy() - gapY * second.vx()) / cross;
      // Projecting keeps (s, t) on the ellipse even where s is poorly conditioned.
      double t =
          ((first.vx() * s - gapX) * second.vx() + (first.vy() * s - gapY) * second.vy())
              / secondSquared;
      if (s >= 0 && s <= first.duration() && t >= 0 && t <= second.duration()) {
        include(s - t);
      }
    }
  }

  private void include(double delay) {
    from = delay < from ? delay : from;
    until = delay > until ? delay : until;
  }
}
