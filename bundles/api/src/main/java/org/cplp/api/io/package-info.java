/** Reading and writing files. */
@Export
@NullMarked
@Version("1.2.0")
package org.cplp.api.io;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
