/** Takes jobs in, and keeps them to their dates. */
@NullMarked
package org.cplp.server.internal.jobs;

import org.jspecify.annotations.NullMarked;
