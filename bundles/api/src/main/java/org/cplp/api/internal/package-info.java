/**
 * What only CPLP's own bundles share. It is no part of the API, and may change in any release. The
 * mandatory attribute keeps a bundle from being wired to it by accident.
 */
@Export(attribute = {"status=internal", "mandatory:=status"})
@NullMarked
@ProviderType
@Version("1.2.0")
package org.cplp.api.internal;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.ProviderType;
import org.osgi.annotation.versioning.Version;
