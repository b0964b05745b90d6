@NullMarked
package org.cplp.importers.internal;

import org.jspecify.annotations.NullMarked;
