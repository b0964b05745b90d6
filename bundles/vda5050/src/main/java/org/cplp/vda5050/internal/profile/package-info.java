/** What is known of a robot before it drives: its factsheet, the options, and the map's details. */
@NullMarked
package org.cplp.vda5050.internal.profile;

import org.jspecify.annotations.NullMarked;
