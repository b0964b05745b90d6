/** The grids and scenarios of path-finding benchmarks. */
@NullMarked
package org.cplp.importers.internal.grid;

import org.jspecify.annotations.NullMarked;
