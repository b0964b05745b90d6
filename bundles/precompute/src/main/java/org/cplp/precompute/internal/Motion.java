package org.cplp.precompute.internal;

/** A disc's centre moving at constant velocity for a while. A vertex is a motion of no duration. */
record Motion(double x, double y, double vx, double vy, double duration) {
  static Motion at(double x, double y) {
    return new Motion(x, y, 0, 0, 0);
  }

  static Motion between(double x0, double y0, double x1, double y1, double duration) {
    return duration == 0
        ? at(x0, y0)
        : new Motion(x0, y0, (x1 - x0) / duration, (y1 - y0) / duration, duration);
  }

  /** Returns whether the two paths come this near each other, whatever the times. */
  boolean comesWithin(Motion other, double distance) {
    // Only differences are used, so large coordinates lose no precision.
    double ax = vx * duration;
    double ay = vy * duration;
    double bx = other.vx * other.duration;
    double by = other.vy * other.duration;
    double dx = other.x - x;
    double dy = other.y - y;
    double limit = distance * distance;
    return squaredDistance(dx, dy, ax, ay) <= limit
        || squaredDistance(dx + bx, dy + by, ax, ay) <= limit
        || squaredDistance(-dx, -dy, bx, by) <= limit
        || squaredDistance(ax - dx, ay - dy, bx, by) <= limit
        || (separates(ax, ay, dx, dy, bx, by) && separates(bx, by, -dx, -dy, ax, ay));
  }

  /** From the point (x, y) to the segment from the origin to (endX, endY). */
  private static double squaredDistance(double x, double y, double endX, double endY) {
    double along = x * endX + y * endY;
    double squaredLength = endX * endX + endY * endY;
    double share = along <= 0 ? 0 : along >= squaredLength ? 1 : along / squaredLength;
    double offX = x - share * endX;
    double offY = y - share * endY;
    return offX * offX + offY * offY;
  }

  /**
   * Returns whether a line through the origin has (x, y) and (x + stepX, y + stepY) on different
   * sides, by more than rounding. Paths that cross more narrowly have an end near the other.
   */
  private static boolean separates(
      double lineX, double lineY, double x, double y, double stepX, double stepY) {
    double start = lineX * y - lineY * x;
    double change = lineX * stepY - lineY * stepX;
    double rounding =
        1e-14 * (Math.abs(lineX) + Math.abs(lineY)) * (Math.abs(stepX) + Math.abs(stepY));
    return start * (start + change) < 0 && Math.abs(change) > rounding;
  }
}
