/** All that a site knows for certain. */
@NullMarked
package org.cplp.orchestrator.internal.state;

import org.jspecify.annotations.NullMarked;
