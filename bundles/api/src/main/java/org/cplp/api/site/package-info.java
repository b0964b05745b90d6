/** Embedding: open a site, submit tasks, and listen to what is planned. */
@Export
@NullMarked
@Version("1.2.0")
package org.cplp.api.site;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
