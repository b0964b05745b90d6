/** Compares maps, and carries a site over from one to the next. */
@NullMarked
package org.cplp.server.internal.map;

import org.jspecify.annotations.NullMarked;
