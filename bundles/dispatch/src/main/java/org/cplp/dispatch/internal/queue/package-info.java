/** The tasks that wait, their assignment, and the retries of those that have failed. */
@NullMarked
package org.cplp.dispatch.internal.queue;

import org.jspecify.annotations.NullMarked;
