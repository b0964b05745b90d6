/** The search for better tails. */
@NullMarked
package org.cplp.planner.window.internal.search;

import org.jspecify.annotations.NullMarked;
