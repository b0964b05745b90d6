package org.cplp.cli.internal.plugins;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.driver.ResourceDriver;
import org.cplp.api.driver.RobotDriver;
import org.cplp.api.io.Importer;
import org.cplp.api.site.ServiceKind;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** What the components of a plug-in offer to CPLP. */
final class PluginContents {
  private static final Map<String, String> KINDS = kindsByInterface();

  private final Collection<ComponentDescriptionDTO> components;

  PluginContents(BundleContext context, Bundle bundle) {
    components =
        context
            .getService(context.getServiceReference(ServiceComponentRuntime.class))
            .getComponentDescriptionDTOs(bundle);
  }

  /** Returns a clause that lists the services, or nothing. */
  String provided() {
    List<String> services =
        components.stream()
            .flatMap(
                component ->
                    Stream.of(component.serviceInterfaces)
                        .filter(KINDS::containsKey)
                        .map(
                            type ->
                                KINDS.get(type)
                                    + " \""
                                    + component.properties.getOrDefault(
                                        ServiceKind.NAME, component.implementationClass)
                                    + "\""))
            .toList();
    return services.isEmpty() ? "" : ", which provides " + String.join(", ", services);
  }

  /** Returns a warning for each component that neither CPLP nor its own bundle has a use for. */
  List<String> unknown() {
    Set<String> wanted = new HashSet<>(KINDS.keySet());
    components.forEach(component -> wanted.addAll(references(component).toList()));
    return components.stream()
        .filter(component -> Stream.of(component.serviceInterfaces).noneMatch(wanted::contains))
        // An application that embeds CPLP provides nothing.
        .filter(
            component ->
                references(component)
                    .noneMatch(
                        type ->
                            type.matches("org\\.cplp\\.api\\.(site|simulation|io|driver)\\..*")))
        .map(
            component ->
                component.name
                    + " provides no kind of service that CPLP knows; its class must itself implement one of "
                    + KINDS.keySet().stream()
                        .map(type -> type.substring(type.lastIndexOf('.') + 1))
                        .collect(Collectors.joining(", ")))
        .toList();
  }

  private static Stream<String> references(ComponentDescriptionDTO component) {
    return Stream.of(component.references).map(reference -> reference.interfaceName);
  }

  private static Map<String, String> kindsByInterface() {
    Map<String, String> kinds = new LinkedHashMap<>();
    Stream.of(ServiceKind.values()).forEach(kind -> kinds.put(kind.type().getName(), kind.label()));
    kinds.put(Importer.class.getName(), "importer");
    kinds.put(RobotDriver.class.getName(), "driver");
    kinds.put(ResourceDriver.class.getName(), "driver of doors and lifts");
    return kinds;
  }
}
