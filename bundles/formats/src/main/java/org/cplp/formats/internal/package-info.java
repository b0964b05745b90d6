@NullMarked
package org.cplp.formats.internal;

import org.jspecify.annotations.NullMarked;
