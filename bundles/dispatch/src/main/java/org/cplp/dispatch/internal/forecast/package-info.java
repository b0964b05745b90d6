/** Foresees that a trip is better made later, or by another agent. */
@NullMarked
package org.cplp.dispatch.internal.forecast;

import org.jspecify.annotations.NullMarked;
