/** What all routes share: access, routing, replies and versions. */
@NullMarked
package org.cplp.server.internal.http;

import org.jspecify.annotations.NullMarked;
