/** Simulated runs, generated instances and the verification of plans. */
@Export
@NullMarked
@Version("1.2.0")
package org.cplp.api.simulation;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
