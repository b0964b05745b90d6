/** Opens the site on its data folder, and closes it for a new map or a fatal error. */
@NullMarked
package org.cplp.server.internal.host;

import org.jspecify.annotations.NullMarked;
