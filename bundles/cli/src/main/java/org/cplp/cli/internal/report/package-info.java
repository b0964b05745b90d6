/** What commands print and write. */
@NullMarked
package org.cplp.cli.internal.report;

import org.jspecify.annotations.NullMarked;
