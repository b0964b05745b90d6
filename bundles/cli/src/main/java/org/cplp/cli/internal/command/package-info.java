/** One class for each command. */
@NullMarked
package org.cplp.cli.internal.command;

import org.jspecify.annotations.NullMarked;
