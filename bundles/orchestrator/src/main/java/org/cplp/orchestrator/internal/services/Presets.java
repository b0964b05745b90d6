package org.cplp.orchestrator.internal.services;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.model.InvalidInputException;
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

  /** The features that the paper's algorithm cannot honour, with their keys in a file. */
  private static final Map<String, String> BEYOND_PAPER =
      Map.of(
          Supports.TYPES,
          "types",
          Supports.TURNING,
          "turnSpeed",
          Supports.BATTERIES,
          "battery",
          Supports.LIFTS,
          "lifts",
          Supports.PASS_THROUGH,
          "passThrough");

  private Presets() {}

  /** Refuses a site whose rules the chosen profile would break. */
  static void checkProfile(Settings settings, Set<String> features) {
    List<String> keys =
        features.stream().map(BEYOND_PAPER::get).filter(Objects::nonNull).sorted().toList();
    if (settings.profile() == Profile.PAPER && !keys.isEmpty()) {
      throw new InvalidInputException(
          "the paper profile cannot honour these keys of the site: "
              + String.join(", ", keys)
              + "; use the default profile");
    }
  }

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
      return Optional.of(
          settings.isFollowing() ? "following" : settings.isByPrecedence() ? "swept" : "exact");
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
