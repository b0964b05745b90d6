/** What planners and strategies implement, and what they are given to work with. */
@Export
@NullMarked
@Version("1.2.0")
package org.cplp.api.planning;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
