/** What the site has committed, and how due moves join that: by the clock, or by precedence. */
@NullMarked
package org.cplp.planner.window.internal.commit;

import org.jspecify.annotations.NullMarked;
