@NullMarked
package org.cplp.dispatch.internal;

import org.jspecify.annotations.NullMarked;
