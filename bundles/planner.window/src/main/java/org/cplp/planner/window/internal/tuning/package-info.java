/** The figures that steer the window planner. */
@NullMarked
package org.cplp.planner.window.internal.tuning;

import org.jspecify.annotations.NullMarked;
