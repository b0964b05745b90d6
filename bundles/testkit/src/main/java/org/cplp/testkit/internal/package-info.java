/** What the kit shares with CPLP's own tests. It may change in any release. */
@NullMarked
package org.cplp.testkit.internal;

import org.jspecify.annotations.NullMarked;
