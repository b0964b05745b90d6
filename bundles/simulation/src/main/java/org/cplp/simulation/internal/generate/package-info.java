/** Makes seeded instances and demonstration sites. */
@NullMarked
package org.cplp.simulation.internal.generate;

import org.jspecify.annotations.NullMarked;
