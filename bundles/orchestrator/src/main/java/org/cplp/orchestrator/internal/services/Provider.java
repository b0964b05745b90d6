package org.cplp.orchestrator.internal.services;

import java.util.List;
import java.util.Set;
import org.cplp.api.internal.Providers;
import org.cplp.api.planning.Supports;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.ServiceKind;

/**
 * A bound service.
 *
 * @param id unique to one registration, so that an updated bundle starts with a clean record
 * @param supports the features that it can work with; a built-in works with all
 */
public record Provider(
    long id,
    ServiceKind kind,
    String name,
    String bundle,
    int ranking,
    boolean builtIn,
    Set<String> supports,
    Object service) {
  /** What a provider supports if it does not say. */
  public static final Set<String> FIRST_FEATURES =
      Set.of(Supports.CLOSURES, Supports.MARGIN, Supports.PRECEDENCE);

  /** The kinds that decide moves. No later feature makes any other kind unsafe. */
  private static final Set<ServiceKind> MOVING =
      Set.of(
          ServiceKind.PRECOMPUTE,
          ServiceKind.PRIORITIZED_PLANNER,
          ServiceKind.SHORT_PLANNER,
          ServiceKind.CLEARING_PLANNER,
          ServiceKind.WINDOW_PLANNER,
          ServiceKind.DISPATCH);

  String describe() {
    return Providers.describe(info(true, "", Set.of()));
  }

  List<String> lacks(Set<String> features) {
    return features.stream()
        .filter(
            feature ->
                !builtIn
                    && !supports.contains(feature)
                    && (FIRST_FEATURES.contains(feature) || MOVING.contains(kind)))
        .sorted()
        .toList();
  }

  ServiceInfo info(boolean active, String fault, Set<String> features) {
    return new ServiceInfo(kind, name, bundle, builtIn, active, fault, lacks(features));
  }
}
