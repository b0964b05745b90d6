/**
 * In dense traffic, the legs that come before a robot's next stop: to chargers and through lifts.
 */
@NullMarked
package org.cplp.dispatch.internal.mission;

import org.jspecify.annotations.NullMarked;
