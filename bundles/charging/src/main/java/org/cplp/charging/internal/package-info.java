/** The built-in charging policies. */
@NullMarked
package org.cplp.charging.internal;

import org.jspecify.annotations.NullMarked;
