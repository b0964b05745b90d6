/** Writes orders, and brings the one that a robot holds in line with its itinerary. */
@NullMarked
package org.cplp.vda5050.internal.order;

import org.jspecify.annotations.NullMarked;
