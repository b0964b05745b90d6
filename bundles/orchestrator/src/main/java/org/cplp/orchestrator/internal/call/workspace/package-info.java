/** What one call works on: the draft, the free agents, and who can reach a task when. */
@NullMarked
package org.cplp.orchestrator.internal.call.workspace;

import org.jspecify.annotations.NullMarked;
