/** Parts of the floor that can be improved at the same time. */
@NullMarked
package org.cplp.planner.window.internal.region;

import org.jspecify.annotations.NullMarked;
