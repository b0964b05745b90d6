package org.cplp.orchestrator.internal.services;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.planning.Supports;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;

/** What a site's settings imply beyond the names that they give. */
public final class Presets {
  private static final Map<ServiceKind, String> PAPER =
      Map.of(
          ServiceKind.PRECOMPUTE,
          "exact",
          ServiceKind.PRIORITIZED_PLANNER,
          "ccbs",
          ServiceKind.SHORT_PLANNER,
          "sipp",
          ServiceKind.PRIORITY,
          "oldest",
          ServiceKind.ASSIGNMENT,
          "earliest",
          ServiceKind.DISPATCH,
          "paper");

  private Presets() {}

  /** Returns the features that a site with these settings uses from its start. */
  public static Set<String> features(Settings settings) {
    Set<String> features = new HashSet<>();
    if (settings.isByPrecedence()) {
      features.addAll(List.of(Supports.PRECEDENCE, Supports.CLOSURES));
    }
    if (settings.clearance() > 0) {
      features.add(Supports.MARGIN);
    }
    return features;
  }

  static Optional<String> providerName(ServiceKind kind, Settings settings) {
    if (kind == ServiceKind.PRECOMPUTE && (settings.isByPrecedence() || settings.clearance() > 0)) {
      return Optional.of("swept");
    }
    return Optional.ofNullable(settings.profile() == Profile.PAPER ? PAPER.get(kind) : null);
  }

  static boolean needs(ServiceKind kind, Settings settings) {
    return !kind.isOptional() && (settings.profile() != Profile.PAPER || PAPER.containsKey(kind));
  }

  /** The paper profile stays as published, whatever is configured for the other sites. */
  static Settings figures(Settings settings, SiteDefaults defaults) {
    return settings.profile() == Profile.PAPER ? settings : defaults.settings();
  }
}
