/** Which providers are installed and in use, and how they are called safely. */
@NullMarked
package org.cplp.orchestrator.internal.services;

import org.jspecify.annotations.NullMarked;
