@NullMarked
package org.cplp.server.internal;

import org.jspecify.annotations.NullMarked;
