package org.cplp.api.planning;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Shortest travel times with no traffic, worked out on demand and kept in a bounded cache. They
 * include the turns on the way, but not one before the first edge.
 */
@ConsumerType
public interface TravelTimes {
  /** Returns the times from every vertex to this one. */
  TimeField to(int vertex);

  /** Returns the times from this vertex to every other. */
  TimeField from(int vertex);

  /** Returns how many vertices all fields have settled so far, as a measure of work. */
  long work();

  /**
   * Returns a field of metres instead of seconds, by the shortest ways to the vertex. Batteries
   * need this.
   */
  default TimeField metresTo(int vertex) {
    throw new UnsupportedOperationException("these travel times do not support batteries");
  }

  /** Like {@link #metresTo}, for the ways from the vertex. */
  default TimeField metresFrom(int vertex) {
    throw new UnsupportedOperationException("these travel times do not support batteries");
  }
}
