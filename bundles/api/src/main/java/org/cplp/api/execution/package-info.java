/** Execution by precedence: the steps that robots are given, and what they report back. */
@Export
@NullMarked
@Version("1.2.0")
package org.cplp.api.execution;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
