package org.cplp.api.dispatch;

import org.osgi.annotation.versioning.ConsumerType;

/** The traffic that has lately been routed over each edge. Valid only during the call. */
@ConsumerType
@FunctionalInterface
public interface Flows {
  /** Returns how many robots a second take the edge. */
  double perSecond(int edge);
}
