@NullMarked
package org.cplp.priority.internal;

import org.jspecify.annotations.NullMarked;
