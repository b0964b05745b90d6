@NullMarked
package org.cplp.server.internal.store;

import org.jspecify.annotations.NullMarked;
