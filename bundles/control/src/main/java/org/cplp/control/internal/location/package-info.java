/** Relates what robots report of their places to the roadmap. */
@NullMarked
package org.cplp.control.internal.location;

import org.jspecify.annotations.NullMarked;
