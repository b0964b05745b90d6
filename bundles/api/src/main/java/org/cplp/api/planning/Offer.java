package org.cplp.api.planning;

import org.cplp.api.model.Task;
import org.osgi.annotation.versioning.ProviderType;

/** The tasks to assign now, highest priority first. Valid only during the call. */
@ProviderType
public interface Offer {
  int size();

  Task task(int index);

  /** Returns what the priority scheme credits the task with, in seconds. */
  double headStart(int index);

  /** Returns the agents that may take the task and have a route to it, earliest arrival first. */
  Arrivals arrivals(int index);

  /** Like {@link #arrivals}, but only the agents that are {@linkplain #isFree free}. */
  Arrivals freeArrivals(int index);

  /** Returns whether the agent is planned for in this call if it gets a task, instead of later. */
  boolean isFree(int agent);

  /** Returns how many agents are free and can take a task. */
  int freeCount();

  /** Returns how many tasks wait at the site, offered or not. */
  int waitingCount();

  /** Returns how many tasks the agent has completed since the site was opened. */
  long completedBy(int agent);

  Traffic traffic();

  /**
   * Returns how many times longer than others the agent has lately taken to drive. It is 1 unless
   * the agent is clearly slower. Arrivals do not include it.
   */
  default double slowness(int agent) {
    return 1;
  }
}
