package org.cplp.orchestrator.internal.services;

import org.cplp.api.site.Profile;
import org.cplp.api.site.Settings;

/**
 * The orchestrator's configuration: what holds where a site's own settings say nothing.
 *
 * @param pluginTimeout seconds after which a plug-in counts as hung
 */
public record SiteDefaults(Settings settings, double pluginTimeout) {
  public static final SiteDefaults NONE = new SiteDefaults(Settings.of(Profile.DEFAULT), 5);
}
