/** Asks planners and the guidance, and checks their answers. */
@NullMarked
package org.cplp.orchestrator.internal.call.check;

import org.jspecify.annotations.NullMarked;
