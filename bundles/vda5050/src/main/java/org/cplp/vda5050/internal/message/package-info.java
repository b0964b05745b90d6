/** What robots send, and the ids by which they name orders and actions. */
@NullMarked
package org.cplp.vda5050.internal.message;

import org.jspecify.annotations.NullMarked;
