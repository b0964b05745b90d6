package org.cplp.api.planning;

import org.osgi.annotation.versioning.ConsumerType;

/** Plans the prioritized pair. A plan must serve all stops, and may move other agents. */
@ConsumerType
public interface PrioritizedPlanner extends Planner {}
