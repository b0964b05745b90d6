@NullMarked
package org.cplp.server.internal.http;

import org.jspecify.annotations.NullMarked;
