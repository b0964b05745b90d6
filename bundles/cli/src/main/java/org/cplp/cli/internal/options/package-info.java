/** The groups of options that commands share. */
@NullMarked
package org.cplp.cli.internal.options;

import org.jspecify.annotations.NullMarked;
