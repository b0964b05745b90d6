/** Which places the tails make unsafe, and when. */
@NullMarked
package org.cplp.planner.window.internal.table;

import org.jspecify.annotations.NullMarked;
