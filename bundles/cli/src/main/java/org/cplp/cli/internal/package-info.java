@NullMarked
package org.cplp.cli.internal;

import org.jspecify.annotations.NullMarked;
