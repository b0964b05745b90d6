@NullMarked
package org.cplp.precompute.internal;

import org.jspecify.annotations.NullMarked;
