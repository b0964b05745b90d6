@NullMarked
package org.cplp.cli.internal.bench;

import org.jspecify.annotations.NullMarked;
