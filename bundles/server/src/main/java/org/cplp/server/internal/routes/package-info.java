/** What each route does. */
@NullMarked
package org.cplp.server.internal.routes;

import org.jspecify.annotations.NullMarked;
