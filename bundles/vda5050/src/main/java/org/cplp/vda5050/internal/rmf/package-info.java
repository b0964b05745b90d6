/** Doors and lifts, by Open-RMF's messages. */
@NullMarked
package org.cplp.vda5050.internal.rmf;

import org.jspecify.annotations.NullMarked;
