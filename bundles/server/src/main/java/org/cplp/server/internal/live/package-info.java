@NullMarked
package org.cplp.server.internal.live;

import org.jspecify.annotations.NullMarked;
