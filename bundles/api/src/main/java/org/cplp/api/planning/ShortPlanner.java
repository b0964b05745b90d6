package org.cplp.api.planning;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Plans quickly for the agents that are not prioritized. A plan must take time or serve a stop, and
 * may end short of the task; the planner is asked again from there.
 */
@ConsumerType
public interface ShortPlanner extends Planner {
  /**
   * Plans a step for an agent that has no task, so the request has no stops. Only the paper profile
   * asks for this. By default the agent stays where it is.
   */
  default Verdict planWithoutTask(Request request, Draft draft) {
    return Verdict.GAVE_UP;
  }
}
