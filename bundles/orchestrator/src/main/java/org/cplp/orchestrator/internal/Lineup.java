package org.cplp.orchestrator.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cplp.api.internal.Providers;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;

/** The providers and figures that one site plans with. They change only between calls. */
final class Lineup implements AutoCloseable {
  /** Preparing a large roadmap may take this many times the usual limit. */
  private static final int PRECOMPUTE_PATIENCE = 200;

  private final Supplier<Catalog> installed;
  private final Outbox outbox;
  private final Watchdog watchdog = new Watchdog();
  private final Map<ServiceKind, Provider> chosen = new EnumMap<>(ServiceKind.class);
  private final Map<Long, String> faults = new ConcurrentHashMap<>();
  private Set<String> complaints = Set.of();
  private volatile List<ServiceKind> missing = List.of();
  private Catalog catalog;
  private volatile Settings settings;
  private boolean stale = true;

  Lineup(Supplier<Catalog> installed, Settings settings, Outbox outbox) {
    this.installed = installed;
    this.settings = settings;
    this.outbox = outbox;
    catalog = installed.get();
    catalog.checkNames(settings);
  }

  /** Takes a new snapshot of the services if they have changed, and returns whether they had. */
  @SuppressWarnings("ReferenceEquality") // Catalogs are replaced, never changed.
  boolean refresh() {
    Catalog latest = installed.get();
    if (latest == catalog && !stale) {
      return false;
    }
    catalog = latest;
    stale = false;
    watchdog.close();
    faults.keySet().retainAll(catalog.providers().stream().map(Provider::id).toList());
    Map<ServiceKind, Provider> before = new EnumMap<>(chosen);
    chosen.clear();
    for (ServiceKind kind : ServiceKind.values()) {
      catalog
          .choose(kind, settings, faults.keySet())
          .ifPresent(provider -> chosen.put(kind, provider));
    }
    chosen.forEach(
        (kind, provider) -> {
          Provider old = before.get(kind);
          if (!before.isEmpty() && (old == null || old.id() != provider.id())) {
            outbox.serviceChanged(provider.info(true, ""));
          }
        });
    reportGaps();
    return true;
  }

  void choose(ServiceKind kind, String name) {
    if (kind == ServiceKind.PRECOMPUTE && settings.isByPrecedence()) {
      throw new InvalidInputException(
          "the precomputation cannot be switched while robots drive by precedence");
    }
    if (!name.isEmpty()) {
      installed.get().checkName(kind, name);
    }
    settings = settings.withService(kind, name);
    stale = true;
  }

  /** Sets the faulty provider aside until it is registered anew. */
  void setAside(ProviderFault fault) {
    Provider provider = provider(fault.kind());
    // One that was unregistered in the middle of the call had every right to fail.
    if (installed.get().providers().stream().anyMatch(present -> present.id() == provider.id())) {
      faults.put(provider.id(), String.valueOf(fault.getMessage()));
      outbox.notice(provider.describe() + " " + fault.getMessage() + "; it is set aside");
      Optional.ofNullable(fault.getCause()).ifPresent(outbox::trace);
    }
    stale = true;
  }

  List<ServiceKind> missing() {
    return missing;
  }

  List<ServiceInfo> describe() {
    return installed.get().describe(settings, faults);
  }

  /** Names the plug-ins that are set aside or do not answer. Safe for any thread. */
  List<String> problems() {
    List<String> problems = watchdog.problems();
    if (!faults.isEmpty()) {
      Providers.setAside(describe())
          .forEach(
              fault ->
                  problems.add(fault + "; it is set aside until its bundle is updated or removed"));
    }
    return problems;
  }

  boolean isBuiltIn(ServiceKind kind) {
    return provider(kind).builtIn();
  }

  /** Returns the id of the provider in use, or -1. */
  long idOf(ServiceKind kind) {
    Provider provider = chosen.get(kind);
    return provider == null ? -1 : provider.id();
  }

  /** Calls the provider of a kind; whatever goes wrong comes out as a {@link ProviderFault}. */
  <S, T> T call(ServiceKind kind, Class<S> type, Function<S, T> work) {
    Provider provider = provider(kind);
    double timeout =
        catalog.defaults().pluginTimeout()
            * (kind == ServiceKind.PRECOMPUTE ? PRECOMPUTE_PATIENCE : 1);
    T result = watchdog.run(provider, timeout, () -> work.apply(type.cast(provider.service())));
    if (result == null) {
      throw new ProviderFault(kind, "returned null", null);
    }
    return result;
  }

  Settings settings() {
    return settings;
  }

  double lookahead(double fallback) {
    return settings.lookahead().orElse(configured().lookahead().orElse(fallback));
  }

  double horizon(double fallback) {
    return settings.horizon().orElse(configured().horizon().orElse(fallback));
  }

  int budget(int fallback) {
    return settings.budget().orElse(configured().budget().orElse(fallback));
  }

  @Override
  public void close() {
    watchdog.close();
  }

  /** The paper profile stays as published, whatever is configured for the other sites. */
  private Settings configured() {
    return settings.profile() == Profile.PAPER ? settings : catalog.defaults().settings();
  }

  private Provider provider(ServiceKind kind) {
    return requireNonNull(chosen.get(kind));
  }

  private void reportGaps() {
    boolean wasPaused = !missing.isEmpty();
    missing =
        Arrays.stream(ServiceKind.values())
            .filter(kind -> !chosen.containsKey(kind))
            .filter(
                kind -> kind != ServiceKind.CLEARING_PLANNER || settings.profile() != Profile.PAPER)
            .toList();
    Set<String> current = new LinkedHashSet<>();
    missing.forEach(
        kind -> current.add("planning is paused: no " + kind.label() + " service is available"));
    chosen.forEach(
        (kind, provider) ->
            catalog
                .wantedName(kind, settings)
                .filter(name -> !catalog.has(kind, name))
                .ifPresent(
                    name ->
                        current.add(
                            catalog.unknownName(kind, name)
                                + "; using \""
                                + provider.name()
                                + "\"")));
    current.stream().filter(complaint -> !complaints.contains(complaint)).forEach(outbox::notice);
    complaints = current;
    if (wasPaused && missing.isEmpty()) {
      outbox.notice("planning resumes");
    }
  }
}
