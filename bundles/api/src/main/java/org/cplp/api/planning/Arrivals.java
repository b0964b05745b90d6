package org.cplp.api.planning;

import org.osgi.annotation.versioning.ProviderType;

/** Agents in the order they could reach a task's first stop with no traffic, found on demand. */
@ProviderType
public interface Arrivals {
  /**
   * Returns the next agent, or -1 if no other can arrive by {@code latest}, which may be infinite.
   */
  int next(double latest);

  /** Returns when the agent last returned can arrive. */
  double time();
}
