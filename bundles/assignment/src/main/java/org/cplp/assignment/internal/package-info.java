@NullMarked
package org.cplp.assignment.internal;

import org.jspecify.annotations.NullMarked;
