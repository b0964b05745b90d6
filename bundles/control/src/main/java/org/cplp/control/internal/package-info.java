@NullMarked
package org.cplp.control.internal;

import org.jspecify.annotations.NullMarked;
