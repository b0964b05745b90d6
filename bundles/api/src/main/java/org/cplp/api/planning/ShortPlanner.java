package org.cplp.api.planning;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Plans quickly for the agents that are not prioritized. A plan must take time or serve a stop, and
 * may end short of the task; the planner is asked again from there.
 */
@ConsumerType
public interface ShortPlanner extends Planner {}
