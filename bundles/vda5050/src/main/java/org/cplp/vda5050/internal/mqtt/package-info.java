/** The connection to a broker. */
@NullMarked
package org.cplp.vda5050.internal.mqtt;

import org.jspecify.annotations.NullMarked;
