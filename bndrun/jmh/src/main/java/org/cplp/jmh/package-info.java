/** Microbenchmarks of planning. */
@NullMarked
package org.cplp.jmh;

import org.jspecify.annotations.NullMarked;
