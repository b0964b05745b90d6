package org.cplp.api.planning;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Extends plans by appending to a draft. Register one of the three sub-interfaces as a service,
 * with {@link Named}.
 *
 * <p>A stop counts as served when the agent stays at its vertex for the dwell; the orchestrator
 * reads that from the moves. A site makes one call at a time, but several sites may call one
 * planner at once. Keep no state that a result depends on, and use no clock or unseeded random
 * numbers, so that runs repeat. A planner that throws, hangs or proposes a collision is set aside.
 */
@ConsumerType
public interface Planner {
  Verdict plan(Request request, Draft draft);
}
