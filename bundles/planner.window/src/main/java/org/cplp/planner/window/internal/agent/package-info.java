/** What a window knows of each agent. */
@NullMarked
package org.cplp.planner.window.internal.agent;

import org.jspecify.annotations.NullMarked;
