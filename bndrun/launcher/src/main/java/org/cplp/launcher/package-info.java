/** The executable jar: how it is put together, and how it starts. */
@NullMarked
package org.cplp.launcher;

import org.jspecify.annotations.NullMarked;
