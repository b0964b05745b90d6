/** What agents do while they have no task. */
@NullMarked
package org.cplp.dispatch.internal.idle;

import org.jspecify.annotations.NullMarked;
