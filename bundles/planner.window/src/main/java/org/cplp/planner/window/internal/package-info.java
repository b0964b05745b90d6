/** The built-in window planner, and the window that it keeps for a site. */
@NullMarked
package org.cplp.planner.window.internal;

import org.jspecify.annotations.NullMarked;
