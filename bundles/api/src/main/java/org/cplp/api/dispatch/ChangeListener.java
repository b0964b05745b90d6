package org.cplp.api.dispatch;

import org.osgi.annotation.versioning.ConsumerType;

/** Hears what has changed at a site, so that a policy need not look at all of it in each call. */
@ConsumerType
public interface ChangeListener {
  /** The task has begun or ceased to wait, or its stops or its status have changed. */
  default void taskChanged(WaitingTask task) {}

  /** The agent has become {@linkplain Round#isFree free}. */
  default void agentFreed(int agent) {}

  /** The agent's plan has grown. */
  default void planExtended(int agent) {}

  /** The tentative part of the agent's plan has been withdrawn. */
  default void planWithdrawn(int agent) {}

  /**
   * Any plan and stop may have new times, because robots run late or an operator has stepped in.
   */
  default void plansRetimed() {}

  /**
   * Any task may have another {@linkplain WaitingTask#rank rank}. This comes before all other
   * changes, so that whatever is sorted by rank can be sorted again before it is used.
   */
  default void ranksChanged() {}

  /** A lane was closed or opened, or a robot joined or left. What failed before may now work. */
  default void floorChanged() {}
}
