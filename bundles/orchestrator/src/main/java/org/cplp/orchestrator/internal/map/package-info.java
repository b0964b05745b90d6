/** The prepared roadmap, with the edges that are closed or blocked. */
@NullMarked
package org.cplp.orchestrator.internal.map;

import org.jspecify.annotations.NullMarked;
