/** One robot: its state, its space, and the steps that it is sent. */
@NullMarked
package org.cplp.control.internal.robot;

import org.jspecify.annotations.NullMarked;
