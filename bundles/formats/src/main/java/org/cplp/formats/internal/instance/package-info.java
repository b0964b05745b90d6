/** Instance and plan files. */
@NullMarked
package org.cplp.formats.internal.instance;

import org.jspecify.annotations.NullMarked;
