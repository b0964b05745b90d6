/** Dense traffic: the whole fleet is planned a few moves at a time. */
@NullMarked
package org.cplp.dispatch.internal.dense;

import org.jspecify.annotations.NullMarked;
