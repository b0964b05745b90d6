package org.cplp.orchestrator.internal.services;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;

/**
 * An immutable picture of the installed providers and the configuration.
 *
 * @param providers the highest ranking first
 * @param search the one that planners share; no site chooses it, so it is no provider
 */
public record InstalledServices(
    List<Provider> providers, SiteDefaults defaults, Optional<RouteSearch> search) {
  public InstalledServices(List<Provider> providers, SiteDefaults defaults) {
    this(providers, defaults, Optional.empty());
  }

  public InstalledServices with(Provider added) {
    Comparator<Provider> order =
        Comparator.comparingInt(Provider::ranking)
            .reversed()
            .thenComparing(Provider::name)
            .thenComparingLong(Provider::id);
    return new InstalledServices(
        Stream.concat(without(added.id()).providers.stream(), Stream.of(added))
            .sorted(order)
            .toList(),
        defaults,
        search);
  }

  public InstalledServices without(long id) {
    return new InstalledServices(
        providers.stream().filter(provider -> provider.id() != id).toList(), defaults, search);
  }

  public InstalledServices withSearch(Optional<RouteSearch> changed) {
    return new InstalledServices(providers, defaults, changed);
  }

  /** Returns the name that the site, its profile or the configuration asks for. */
  Optional<String> wantedName(ServiceKind kind, Settings settings) {
    return settings
        .service(kind)
        .or(() -> Presets.providerName(kind, settings))
        .or(() -> defaults.settings().service(kind));
  }

  /** Returns the provider that is asked for by name or, with no name, has the highest ranking. */
  Optional<Provider> wanted(ServiceKind kind, Settings settings) {
    Optional<String> name = wantedName(kind, settings);
    return of(kind).filter(provider -> name.map(provider.name()::equals).orElse(true)).findFirst();
  }

  /** Returns the wanted provider or, if the site cannot use that, the best built-in one. */
  Optional<Provider> choose(
      ServiceKind kind, Settings settings, Set<String> features, Set<Long> setAside) {
    List<Provider> usable =
        of(kind)
            .filter(
                provider -> !setAside.contains(provider.id()) && provider.lacks(features).isEmpty())
            .toList();
    Optional<String> preset = Presets.providerName(kind, settings);
    return wanted(kind, settings)
        .filter(usable::contains)
        .or(
            () ->
                usable.stream()
                    .filter(
                        provider ->
                            provider.builtIn() && preset.equals(Optional.of(provider.name())))
                    .findFirst())
        .or(() -> usable.stream().filter(Provider::builtIn).findFirst())
        .or(() -> usable.stream().findFirst());
  }

  boolean has(ServiceKind kind, String name) {
    return of(kind).anyMatch(provider -> provider.name().equals(name));
  }

  String unknownName(ServiceKind kind, String name) {
    String known =
        of(kind).map(Provider::name).distinct().sorted().collect(Collectors.joining(", "));
    return "unknown "
        + kind.label()
        + " \""
        + name
        + "\"; "
        + (known.isEmpty() ? "none is installed" : "known: " + known);
  }

  /** Throws an {@link InvalidInputException} if the settings choose a provider that is not here. */
  public void checkNames(Settings settings) {
    for (ServiceKind kind : ServiceKind.values()) {
      settings.service(kind).ifPresent(name -> checkName(kind, name));
    }
  }

  void checkName(ServiceKind kind, String name) {
    if (!has(kind, name)) {
      throw new InvalidInputException(unknownName(kind, name));
    }
  }

  public List<ServiceInfo> describe(
      Settings settings, Set<String> features, Map<Long, String> faults) {
    List<ServiceInfo> infos = new ArrayList<>();
    for (ServiceKind kind : ServiceKind.values()) {
      long active = choose(kind, settings, features, faults.keySet()).map(Provider::id).orElse(-1L);
      of(kind)
          .forEach(
              provider ->
                  infos.add(
                      provider.info(
                          provider.id() == active,
                          faults.getOrDefault(provider.id(), ""),
                          features)));
    }
    return infos;
  }

  private Stream<Provider> of(ServiceKind kind) {
    return providers.stream().filter(provider -> provider.kind() == kind);
  }
}
