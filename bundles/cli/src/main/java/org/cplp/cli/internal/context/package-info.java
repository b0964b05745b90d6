/** What every command is given, and what it returns. */
@NullMarked
package org.cplp.cli.internal.context;

import org.jspecify.annotations.NullMarked;
