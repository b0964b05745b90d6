package org.cplp.api.planning;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Takes over where the other planners give up. A plan must serve all stops, and should move only
 * the agents in the way.
 */
@ConsumerType
public interface ClearingPlanner extends Planner {}
