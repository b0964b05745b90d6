/** How plans become movement: by the clock, or by precedence. */
@NullMarked
package org.cplp.orchestrator.internal.execution;

import org.jspecify.annotations.NullMarked;
