/** What several formats share: XML elements, curves, lanes and stations. */
@NullMarked
package org.cplp.importers.internal.common;

import org.jspecify.annotations.NullMarked;
