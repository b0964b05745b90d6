/** Route graphs of Nav2. */
@NullMarked
package org.cplp.importers.internal.nav2;

import org.jspecify.annotations.NullMarked;
