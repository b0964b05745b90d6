/** Meters the robots that are sent to stations, and keeps the way in and out clear. */
@NullMarked
package org.cplp.dispatch.internal.station;

import org.jspecify.annotations.NullMarked;
