package org.cplp.api.planning;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Travel times in seconds between one vertex and all others. It grows outward only as far as it is
 * asked, so questions about near vertices are cheap. Do not keep it beyond the call.
 */
@ConsumerType
public interface TimeField {
  /** Returns the exact time, infinite where there is no route. */
  double time(int vertex);

  /** Returns a time no greater than the exact one, without growing the field. */
  double lowerBound(int vertex);

  /** Returns the vertex of this rank by time, the field's own being rank 0; -1 past the last. */
  int nearest(int rank);

  /** Returns the time of the vertex of this rank; infinite past the last. */
  default double timeOfNearest(int rank) {
    int vertex = nearest(rank);
    return vertex < 0 ? Double.POSITIVE_INFINITY : time(vertex);
  }
}
