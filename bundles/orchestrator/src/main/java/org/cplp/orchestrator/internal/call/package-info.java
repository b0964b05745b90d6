/** One planner call: what a dispatch policy is offered, and how its requests are checked. */
@NullMarked
package org.cplp.orchestrator.internal.call;

import org.jspecify.annotations.NullMarked;
