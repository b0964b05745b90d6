@NullMarked
package org.cplp.planner.sipp.internal;

import org.jspecify.annotations.NullMarked;
