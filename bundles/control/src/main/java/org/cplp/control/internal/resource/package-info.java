/** Holds the doors and lifts that robots need, and watches them. */
@NullMarked
package org.cplp.control.internal.resource;

import org.jspecify.annotations.NullMarked;
