/** Gathers the files of a web page, to be served or to be joined into one. */
@NullMarked
package org.cplp.web.internal;

import org.jspecify.annotations.NullMarked;
