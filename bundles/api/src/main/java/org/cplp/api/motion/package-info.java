/**
 * What one robot may do, apart from other robots: turning, batteries, lifts and pass-through
 * vertices. Searches and checks ask a {@link org.cplp.api.motion.MotionModel}.
 */
@Export
@NullMarked
@Version("1.2.0")
package org.cplp.api.motion;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
