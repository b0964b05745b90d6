/** The live service. */
@Export
@NullMarked
@Version("1.0.0")
package org.cplp.api.live;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
