/** The site that runs on one map, and what watches and records it. */
@NullMarked
package org.cplp.server.internal.live;

import org.jspecify.annotations.NullMarked;
