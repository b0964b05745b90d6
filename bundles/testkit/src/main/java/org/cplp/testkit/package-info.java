@NullMarked
package org.cplp.testkit;

import org.jspecify.annotations.NullMarked;
