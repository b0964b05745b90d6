/** Open-RMF's buildings, nav graphs and sites. */
@NullMarked
package org.cplp.importers.internal.rmf;

import org.jspecify.annotations.NullMarked;
