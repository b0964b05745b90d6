package org.cplp.api.internal;

import java.util.List;
import java.util.stream.Collectors;
import org.cplp.api.site.ServiceInfo;

/** How CPLP marks and lists the providers of its services. */
public final class Providers {
  /**
   * The service property that marks CPLP's own providers. They run on the planning thread, with no
   * watchdog, and are what a site falls back on.
   */
  public static final String BUILT_IN = "cplp.builtin";

  private Providers() {}

  /** Returns a line for each provider, with a star before those in use. */
  public static String listing(List<ServiceInfo> providers) {
    return providers.stream().map(Providers::line).collect(Collectors.joining("\n"));
  }

  /** Returns a sentence for each provider that is set aside. */
  public static List<String> setAside(List<ServiceInfo> providers) {
    return providers.stream()
        .filter(provider -> !provider.fault().isEmpty())
        .map(provider -> describe(provider) + " " + provider.fault())
        .toList();
  }

  /** Returns the words by which messages name the provider. */
  public static String describe(ServiceInfo provider) {
    return "the "
        + provider.kind().label()
        + " \""
        + provider.name()
        + "\" from "
        + provider.bundle();
  }

  private static String line(ServiceInfo provider) {
    return String.format(
        "%s %-20s %-14s %s%s",
        provider.active() ? "*" : " ",
        provider.kind().label(),
        provider.name(),
        provider.bundle(),
        (provider.fault().isEmpty() ? "" : " (set aside: " + provider.fault() + ")")
            + (provider.lacks().isEmpty()
                ? ""
                : " (skipped: it does not support " + String.join(", ", provider.lacks()) + ")"));
  }
}
