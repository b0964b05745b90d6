package org.cplp.api.planning;

import org.osgi.annotation.versioning.ConsumerType;

/** Shortest travel times with no traffic, worked out on demand and kept in a bounded cache. */
@ConsumerType
public interface TravelTimes {
  /** Returns the times from every vertex to this one. */
  TimeField to(int vertex);

  /** Returns the times from this vertex to every other. */
  TimeField from(int vertex);

  /** Returns how many vertices all fields have settled so far, as a measure of work. */
  long work();
}
