/** The conversation with one robot, and the instant actions in it. */
@NullMarked
package org.cplp.vda5050.internal.session;

import org.jspecify.annotations.NullMarked;
