/** The tables of robots, jobs, maps and records, with one class for each. */
@NullMarked
package org.cplp.server.internal.tables;

import org.jspecify.annotations.NullMarked;
