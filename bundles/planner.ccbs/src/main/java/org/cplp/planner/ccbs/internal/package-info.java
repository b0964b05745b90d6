@NullMarked
package org.cplp.planner.ccbs.internal;

import org.jspecify.annotations.NullMarked;
