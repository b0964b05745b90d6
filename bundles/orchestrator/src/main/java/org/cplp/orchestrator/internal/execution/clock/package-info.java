/** Robots keep to their planned times, and steps become binding as their time nears. */
@NullMarked
package org.cplp.orchestrator.internal.execution.clock;

import org.jspecify.annotations.NullMarked;
