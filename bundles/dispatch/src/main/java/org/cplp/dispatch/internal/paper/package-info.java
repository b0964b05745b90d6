/** The paper's algorithm. */
@NullMarked
package org.cplp.dispatch.internal.paper;

import org.jspecify.annotations.NullMarked;
