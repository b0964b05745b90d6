/** The database: its file, its schema, and the one thread that writes to it. */
@NullMarked
package org.cplp.server.internal.store;

import org.jspecify.annotations.NullMarked;
