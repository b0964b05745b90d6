/**
 * Which chargers a robot must visit between its stops. This is here and not in the optional
 * charging bundle, because no robot with a battery could finish a long job without it.
 */
@NullMarked
package org.cplp.orchestrator.internal.charging;

import org.jspecify.annotations.NullMarked;
