/** A running site: its lock, its clock, and the changes that users make. */
@NullMarked
package org.cplp.orchestrator.internal.site;

import org.jspecify.annotations.NullMarked;
