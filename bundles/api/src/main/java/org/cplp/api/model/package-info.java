/** Roadmaps, agents, tasks and plans: immutable values, in metres and seconds. */
@Export
@NullMarked
@Version("1.2.0")
package org.cplp.api.model;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
