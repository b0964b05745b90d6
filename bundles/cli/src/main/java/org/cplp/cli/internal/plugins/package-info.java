/** Installs the user's plug-ins, and the bundles that only some commands need. */
@NullMarked
package org.cplp.cli.internal.plugins;

import org.jspecify.annotations.NullMarked;
