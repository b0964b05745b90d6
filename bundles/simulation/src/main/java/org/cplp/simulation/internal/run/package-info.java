/** Runs a site on a simulated clock, with punctual or late robots. */
@NullMarked
package org.cplp.simulation.internal.run;

import org.jspecify.annotations.NullMarked;
