/** Improves windowed plans. */
@NullMarked
package org.cplp.planner.improve.internal;

import org.jspecify.annotations.NullMarked;
