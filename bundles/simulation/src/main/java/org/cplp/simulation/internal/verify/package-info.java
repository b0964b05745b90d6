/** Checks a plan by geometry of its own. */
@NullMarked
package org.cplp.simulation.internal.verify;

import org.jspecify.annotations.NullMarked;
