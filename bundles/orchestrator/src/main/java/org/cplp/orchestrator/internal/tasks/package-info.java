/** The tasks that are not finished. */
@NullMarked
package org.cplp.orchestrator.internal.tasks;

import org.jspecify.annotations.NullMarked;
