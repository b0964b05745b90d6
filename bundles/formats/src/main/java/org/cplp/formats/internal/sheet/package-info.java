/** Task sheets, and the tables that are written for spreadsheets. */
@NullMarked
package org.cplp.formats.internal.sheet;

import org.jspecify.annotations.NullMarked;
