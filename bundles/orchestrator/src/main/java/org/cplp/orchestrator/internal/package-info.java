@NullMarked
package org.cplp.orchestrator.internal;

import org.jspecify.annotations.NullMarked;
