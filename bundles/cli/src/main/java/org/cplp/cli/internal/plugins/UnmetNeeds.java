package org.cplp.cli.internal.plugins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** Says what a plug-in lacks. */
final class UnmetNeeds {
  private UnmetNeeds() {}

  /** Names the requirements that keep a bundle from resolving. */
  static Optional<String> ofBundle(BundleContext context, Bundle bundle) {
    FrameworkWiring wiring =
        context.getBundle(Constants.SYSTEM_BUNDLE_ID).adapt(FrameworkWiring.class);
    List<String> unmet = new ArrayList<>();
    for (BundleRequirement requirement :
        bundle.adapt(BundleRevision.class).getDeclaredRequirements(null)) {
      Map<String, String> directives = requirement.getDirectives();
      boolean needed =
          directives.getOrDefault("resolution", "mandatory").equals("mandatory")
              && directives.getOrDefault("effective", "resolve").equals("resolve");
      if (needed && wiring.findProviders(requirement).isEmpty()) {
        unmet.add(
            directives
                .getOrDefault("filter", requirement.getNamespace())
                .replace("osgi.wiring.", ""));
      }
    }
    return unmet.isEmpty()
        ? Optional.empty()
        : Optional.of("it does not resolve; it lacks " + String.join(", ", unmet));
  }

  /** Names the services that a bundle's components wait for, and the components that failed. */
  static Optional<String> ofComponents(BundleContext context, Bundle bundle) {
    ServiceComponentRuntime runtime =
        context.getService(context.getServiceReference(ServiceComponentRuntime.class));
    List<String> unmet = new ArrayList<>();
    for (ComponentDescriptionDTO component : runtime.getComponentDescriptionDTOs(bundle)) {
      for (ComponentConfigurationDTO state : runtime.getComponentConfigurationDTOs(component)) {
        if (state.failure != null) {
          unmet.add(
              component.name + " failed to start: " + state.failure.lines().findFirst().orElse(""));
        }
        Arrays.stream(component.references)
            .filter(
                reference ->
                    Arrays.stream(state.unsatisfiedReferences)
                        .anyMatch(open -> open.name.equals(reference.name)))
            .forEach(
                reference ->
                    unmet.add(component.name + " lacks the service " + reference.interfaceName));
      }
    }
    return unmet.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", unmet));
  }
}
