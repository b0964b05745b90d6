/** Dispatch policies: what a site does in one planner call. */
@Export
@NullMarked
@Version("1.2.0")
package org.cplp.api.dispatch;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
