/** What it costs to reach a stop from anywhere, at given prices. */
@NullMarked
package org.cplp.planner.window.internal.field;

import org.jspecify.annotations.NullMarked;
