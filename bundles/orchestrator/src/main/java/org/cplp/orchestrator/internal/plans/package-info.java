/** The committed plans, and the draft that planners append to. */
@NullMarked
package org.cplp.orchestrator.internal.plans;

import org.jspecify.annotations.NullMarked;
