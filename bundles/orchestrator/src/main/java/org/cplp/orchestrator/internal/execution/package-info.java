/** How plans become movement: what execution by the clock and by precedence share. */
@NullMarked
package org.cplp.orchestrator.internal.execution;

import org.jspecify.annotations.NullMarked;
