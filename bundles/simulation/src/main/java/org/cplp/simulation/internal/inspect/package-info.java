@NullMarked
package org.cplp.simulation.internal.inspect;

import org.jspecify.annotations.NullMarked;
