/** Converts between what is stored, what clients are told, and the API's model. */
@NullMarked
package org.cplp.server.internal.convert;

import org.jspecify.annotations.NullMarked;
