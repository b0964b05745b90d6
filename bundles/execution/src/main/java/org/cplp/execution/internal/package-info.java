@NullMarked
package org.cplp.execution.internal;

import org.jspecify.annotations.NullMarked;
