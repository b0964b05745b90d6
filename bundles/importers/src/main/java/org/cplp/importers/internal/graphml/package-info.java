/** GraphML roadmaps. */
@NullMarked
package org.cplp.importers.internal.graphml;

import org.jspecify.annotations.NullMarked;
