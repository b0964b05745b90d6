package org.cplp.api.planning;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * For each place, the places that cannot be used near it in time, itself included.
 *
 * <p>An agent that uses {@code place} from {@code t0} to {@code t1} makes {@code other(place, i)}
 * unsafe for every other agent in the open interval from {@code t0 + from(place, i)} to {@code t1 +
 * until(place, i)}. The relation is symmetric, and each row is sorted by the other place.
 */
@ConsumerType
public interface Conflicts {
  /** Seconds by which every interval is wider, at each end, than geometry demands. */
  double PADDING = 1e-6;

  /** Seconds of overlap that count as rounding, not as a collision. The padding covers them. */
  double TOLERANCE = PADDING / 2;

  int count(int place);

  int other(int place, int index);

  double from(int place, int index);

  double until(int place, int index);

  /** Returns the index of {@code other} in the row of {@code place}, or a negative number. */
  int indexOf(int place, int other);
}
