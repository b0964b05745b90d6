/** Plans dense traffic a few moves at a time. */
@NullMarked
package org.cplp.dispatch.internal.window;

import org.jspecify.annotations.NullMarked;
