/** Reads a file's text, and its JSON as a tree. */
@NullMarked
package org.cplp.formats.internal.text;

import org.jspecify.annotations.NullMarked;
