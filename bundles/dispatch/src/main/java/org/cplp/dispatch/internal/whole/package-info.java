/** Light traffic: each task is planned to its end. */
@NullMarked
package org.cplp.dispatch.internal.whole;

import org.jspecify.annotations.NullMarked;
