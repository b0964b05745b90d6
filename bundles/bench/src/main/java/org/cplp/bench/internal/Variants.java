package org.cplp.bench.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Sites;

/** The settings that {@code bench} compares, by name. */
final class Variants {
  private Variants() {}

  /**
   * Returns the baseline, which uses built-ins wherever the options choose nothing, and then the
   * variants specified or, failing that, every other installed provider in turn.
   */
  static Map<String, Settings> of(Sites sites, Settings chosen, List<String> specified) {
    List<ServiceInfo> installed = sites.services(chosen);
    Settings baseline = chosen;
    for (ServiceInfo service : installed) {
      if (service.builtIn()
          && baseline.service(service.kind()).isEmpty()
          && chosen.profile() != Profile.PAPER
          && (service.active() || service.kind() != ServiceKind.PRECOMPUTE)) {
        baseline = baseline.withService(service.kind(), service.name());
      }
    }
    List<String> names =
        !specified.isEmpty()
            ? specified
            : sites.services(baseline).stream()
                .filter(service -> !service.active())
                .filter(
                    service ->
                        service.kind() != ServiceKind.PRECOMPUTE
                            || (!chosen.isByPrecedence() && chosen.clearance() == 0))
                .map(service -> service.kind().label() + "=" + service.name())
                .toList();
    Map<String, Settings> variants = new LinkedHashMap<>(Map.of("baseline", baseline));
    for (String name : names) {
      variants.put(name, parse(name, baseline));
    }
    variants.values().forEach(sites::services);
    return variants;
  }

  private static Settings parse(String variant, Settings baseline) {
    Settings settings = baseline;
    for (String change : variant.split(",", -1)) {
      String[] parts = change.split("=", 2);
      if (change.equals("profile=paper")) {
        settings = Settings.of(Profile.PAPER).withSeed(baseline.seed());
        settings =
            baseline.lookahead().isPresent()
                ? settings.withLookahead(baseline.lookahead().getAsDouble())
                : settings;
      } else if (parts.length == 2) {
        settings = settings.withService(ServiceKind.labelled(parts[0]), parts[1]);
      } else {
        throw new InvalidInputException(
            "--variant " + variant + ": expected KIND=NAME or profile=paper, separated by commas");
      }
    }
    return settings;
  }
}
