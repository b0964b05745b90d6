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
}
