/** Robots keep only the planned order, and steps are released as those before them are done. */
@NullMarked
package org.cplp.orchestrator.internal.execution.precedence;

import org.jspecify.annotations.NullMarked;
