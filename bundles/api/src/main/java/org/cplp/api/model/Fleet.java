package org.cplp.api.model;

/**
 * What all robots of a site have in common.
 *
 * @param radius of the disc that covers a robot, in metres
 * @param speed in metres per second, on edges with no lower limit
 */
public record Fleet(double radius, double speed) {
  public Fleet {
    Quantities.positive("radius", radius);
    Quantities.positive("speed", speed);
  }

  /**
   * Returns the distance below which two robots overlap. It is a hair under two radii, so that
   * robots that touch exactly are not made to overlap by the rounding of their coordinates.
   */
  public double overlapDistance() {
    return 2 * radius - 1e-7 * Math.min(1, radius);
  }

  /** Returns the seconds a robot takes to drive an edge. */
  public double duration(Roadmap roadmap, int edge) {
    return roadmap.distance(roadmap.source(edge), roadmap.target(edge))
        / Math.min(speed, roadmap.speedLimit(edge));
  }
}
