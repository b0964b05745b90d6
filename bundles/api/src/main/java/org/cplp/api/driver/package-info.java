/** Real robots: the interface that a protocol's driver implements, and an operator's control. */
@Export
@NullMarked
@Version("1.2.0")
package org.cplp.api.driver;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
