/** The VDMA's Layout Interchange Format. */
@NullMarked
package org.cplp.importers.internal.lif;

import org.jspecify.annotations.NullMarked;
