@NullMarked
package org.cplp.vda5050.internal;

import org.jspecify.annotations.NullMarked;
