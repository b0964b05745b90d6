/** Plant models of openTCS. */
@NullMarked
package org.cplp.importers.internal.opentcs;

import org.jspecify.annotations.NullMarked;
