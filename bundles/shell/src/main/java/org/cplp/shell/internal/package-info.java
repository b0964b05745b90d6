@NullMarked
package org.cplp.shell.internal;

import org.jspecify.annotations.NullMarked;
