/** Edge costs for dense traffic. */
@NullMarked
package org.cplp.guidance.internal;

import org.jspecify.annotations.NullMarked;
