/** Gives agents their ways, priced by the traffic. */
@NullMarked
package org.cplp.planner.window.internal.guide;

import org.jspecify.annotations.NullMarked;
