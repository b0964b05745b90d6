@NullMarked
package org.cplp.planner.clearing.internal;

import org.jspecify.annotations.NullMarked;
