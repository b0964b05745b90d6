/** Fits the steps that are not released to where the robots really are. */
@NullMarked
package org.cplp.orchestrator.internal.execution.revision;

import org.jspecify.annotations.NullMarked;
