package org.cplp.orchestrator.internal.services;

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
import org.cplp.orchestrator.internal.events.EventQueue;

/** The providers and figures that one site plans with. They change only between calls. */
public final class SelectedServices implements AutoCloseable {
  /** Preparing a large roadmap may take this many times the usual limit. */
  private static final int PRECOMPUTE_PATIENCE = 200;

  private final Supplier<InstalledServices> installed;
  private final EventQueue events;
  private final Watchdog watchdog = new Watchdog();
  private final Map<ServiceKind, Provider> chosen = new EnumMap<>(ServiceKind.class);
  private final Map<Long, String> faults = new ConcurrentHashMap<>();
  private Set<String> complaints = Set.of();
  private volatile List<ServiceKind> missing = List.of();
  private InstalledServices installedServices;
  private volatile Settings settings;
  private boolean stale = true;

  public SelectedServices(
      Supplier<InstalledServices> installed, Settings settings, EventQueue events) {
    this.installed = installed;
    this.settings = settings;
    this.events = events;
    installedServices = installed.get();
    installedServices.checkNames(settings);
  }

  /** Takes a new snapshot of the services if they have changed, and returns whether they had. */
  @SuppressWarnings("ReferenceEquality") // They are replaced, never changed.
  public boolean refresh() {
    InstalledServices latest = installed.get();
    if (latest == installedServices && !stale) {
      return false;
    }
    installedServices = latest;
    stale = false;
    watchdog.close();
    faults.keySet().retainAll(installedServices.providers().stream().map(Provider::id).toList());
    Map<ServiceKind, Provider> before = new EnumMap<>(chosen);
    chosen.clear();
    for (ServiceKind kind : ServiceKind.values()) {
      installedServices
          .choose(kind, settings, faults.keySet())
          .ifPresent(provider -> chosen.put(kind, provider));
    }
    chosen.forEach(
        (kind, provider) -> {
          Provider old = before.get(kind);
          if (!before.isEmpty() && (old == null || old.id() != provider.id())) {
            events.serviceChanged(provider.info(true, ""));
          }
        });
    reportGaps();
    return true;
  }

  public void choose(ServiceKind kind, String name) {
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
  public void setAside(ProviderFault fault) {
    Provider provider = provider(fault.kind());
    // One that was unregistered in the middle of the call had every right to fail.
    if (installed.get().providers().stream().anyMatch(present -> present.id() == provider.id())) {
      faults.put(provider.id(), String.valueOf(fault.getMessage()));
      events.notice(provider.describe() + " " + fault.getMessage() + "; it is set aside");
      Optional.ofNullable(fault.getCause()).ifPresent(events::trace);
    }
    stale = true;
  }

  public List<ServiceKind> missing() {
    return missing;
  }

  public List<ServiceInfo> describe() {
    return installed.get().describe(settings, faults);
  }

  /** Names the plug-ins that are set aside or do not answer. Safe for any thread. */
  public List<String> problems() {
    List<String> problems = watchdog.problems();
    if (!faults.isEmpty()) {
      Providers.setAside(describe())
          .forEach(
              fault ->
                  problems.add(fault + "; it is set aside until its bundle is updated or removed"));
    }
    return problems;
  }

  public boolean isBuiltIn(ServiceKind kind) {
    return provider(kind).builtIn();
  }

  /** Returns the id of the provider in use, or -1. */
  public long idOf(ServiceKind kind) {
    Provider provider = chosen.get(kind);
    return provider == null ? -1 : provider.id();
  }

  /** Calls the provider of a kind; whatever goes wrong comes out as a {@link ProviderFault}. */
  public <S, T> T call(ServiceKind kind, Class<S> type, Function<S, T> work) {
    Provider provider = provider(kind);
    double timeout =
        installedServices.defaults().pluginTimeout()
            * (kind == ServiceKind.PRECOMPUTE ? PRECOMPUTE_PATIENCE : 1);
    T result = watchdog.run(provider, timeout, () -> work.apply(type.cast(provider.service())));
    if (result == null) {
      throw new ProviderFault(kind, "returned null", null);
    }
    return result;
  }

  public Settings settings() {
    return settings;
  }

  public double lookahead(double fallback) {
    return settings.lookahead().orElse(configured().lookahead().orElse(fallback));
  }

  public double horizon(double fallback) {
    return settings.horizon().orElse(configured().horizon().orElse(fallback));
  }

  public int budget(int fallback) {
    return settings.budget().orElse(configured().budget().orElse(fallback));
  }

  @Override
  public void close() {
    watchdog.close();
  }

  /** The paper profile stays as published, whatever is configured for the other sites. */
  private Settings configured() {
    return settings.profile() == Profile.PAPER ? settings : installedServices.defaults().settings();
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
            installedServices
                .wantedName(kind, settings)
                .filter(name -> !installedServices.has(kind, name))
                .ifPresent(
                    name ->
                        current.add(
                            installedServices.unknownName(kind, name)
                                + "; using \""
                                + provider.name()
                                + "\"")));
    current.stream().filter(complaint -> !complaints.contains(complaint)).forEach(events::notice);
    complaints = current;
    if (wasPaused && missing.isEmpty()) {
      events.notice("planning resumes");
    }
  }
}
