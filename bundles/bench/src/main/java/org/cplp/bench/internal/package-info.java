@NullMarked
package org.cplp.bench.internal;

import org.jspecify.annotations.NullMarked;
