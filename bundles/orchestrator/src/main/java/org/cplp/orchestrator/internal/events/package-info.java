/** What a site tells its listeners and the log. */
@NullMarked
package org.cplp.orchestrator.internal.events;

import org.jspecify.annotations.NullMarked;
