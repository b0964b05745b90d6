@NullMarked
package org.cplp.simulation.internal;

import org.jspecify.annotations.NullMarked;
