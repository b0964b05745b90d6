package org.cplp.orchestrator.internal.services;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cplp.api.internal.Providers;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.Supports;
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

  // These two wait for the services that they ask, so each needs a thread of its own.
  private final Watchdog policyWatchdog = new Watchdog();
  private final Watchdog windowWatchdog = new Watchdog();

  private final Map<ServiceKind, Provider> chosen = new EnumMap<>(ServiceKind.class);
  private final Map<Long, String> faults = new ConcurrentHashMap<>();
  private Set<String> complaints = Set.of();
  private volatile List<ServiceKind> missing = List.of();
  private InstalledServices installedServices;
  private volatile Settings settings;
  private volatile Set<String> features;
  private Set<String> siteFeatures = Set.of();
  private boolean stale = true;

  public SelectedServices(
      Supplier<InstalledServices> installed, Settings settings, EventQueue events) {
    this.installed = installed;
    this.settings = settings;
    this.events = events;
    features = Presets.features(settings);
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
    close();
    faults.keySet().retainAll(installedServices.providers().stream().map(Provider::id).toList());
    Map<ServiceKind, Provider> before = new EnumMap<>(chosen);
    chosen.clear();
    for (ServiceKind kind : ServiceKind.values()) {
      installedServices
          .choose(kind, settings, features, faults.keySet())
          .ifPresent(provider -> chosen.put(kind, provider));
    }
    chosen.forEach(
        (kind, provider) -> {
          Provider old = before.get(kind);
          if (!before.isEmpty() && (old == null || old.id() != provider.id())) {
            events.serviceChanged(provider.info(true, "", features));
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

  /** Says which features the roadmap and the fleet use. This comes before all else. */
  public void setSiteFeatures(Set<String> used) {
    Presets.checkProfile(settings, used);
    siteFeatures = Set.copyOf(used);
  }

  public boolean uses(String feature) {
    return siteFeatures.contains(feature);
  }

  /** Says whether any edge is closed, which providers must then support. */
  public void setHasClosures(boolean hasClosures) {
    Set<String> current = Presets.features(settings);
    current.addAll(siteFeatures);
    if (hasClosures) {
      current.add(Supports.CLOSURES);
    }
    stale |= !current.equals(features);
    features = current;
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
    return installed.get().describe(settings, features, faults);
  }

  /** Names the provider in use. */
  public String describe(ServiceKind kind) {
    return provider(kind).describe();
  }

  /** Names the plug-ins that are set aside or do not answer. Safe for any thread. */
  public List<String> problems() {
    List<String> problems = new ArrayList<>(watchdog.problems());
    problems.addAll(policyWatchdog.problems());
    problems.addAll(windowWatchdog.problems());
    if (!faults.isEmpty()) {
      Providers.setAside(describe())
          .forEach(
              fault ->
                  problems.add(fault + "; it is set aside until its bundle is updated or removed"));
    }
    return problems;
  }

  public String nameOf(ServiceKind kind) {
    return provider(kind).name();
  }

  public boolean isBuiltIn(ServiceKind kind) {
    return provider(kind).builtIn();
  }

  public boolean isPlugIn(ServiceKind kind) {
    return idOf(kind) >= 0 && !isBuiltIn(kind);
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
    T result =
        watchdogFor(kind).run(provider, timeout, () -> work.apply(type.cast(provider.service())));
    if (result == null) {
      throw new ProviderFault(kind, "returned null", null);
    }
    return result;
  }

  public Optional<RouteSearch> routeSearch() {
    return installed.get().search();
  }

  public Settings settings() {
    return settings;
  }

  public double lookahead(double fallback) {
    return settings.lookahead().orElse(configured().lookahead().orElse(fallback));
  }

  public OptionalDouble horizon() {
    return settings.horizon().isPresent() ? settings.horizon() : configured().horizon();
  }

  public OptionalInt budget() {
    return settings.budget().isPresent() ? settings.budget() : configured().budget();
  }

  @Override
  public void close() {
    watchdog.close();
    policyWatchdog.close();
    windowWatchdog.close();
  }

  private Watchdog watchdogFor(ServiceKind kind) {
    return switch (kind) {
      case DISPATCH -> policyWatchdog;
      case WINDOW_PLANNER -> windowWatchdog;
      default -> watchdog;
    };
  }

  private Settings configured() {
    return Presets.figures(settings, installedServices.defaults());
  }

  private Provider provider(ServiceKind kind) {
    return requireNonNull(chosen.get(kind));
  }

  private void reportGaps() {
    boolean wasPaused = !missing.isEmpty();
    missing =
        Arrays.stream(ServiceKind.values())
            .filter(kind -> !chosen.containsKey(kind))
            .filter(kind -> Presets.needs(kind, settings))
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
    for (ServiceKind kind : ServiceKind.values()) {
      installedServices
          .wanted(kind, settings)
          .filter(wanted -> !wanted.lacks(features).isEmpty())
          .ifPresent(
              wanted ->
                  current.add(
                      wanted.describe()
                          + " is skipped: it does not support "
                          + String.join(", ", wanted.lacks(features))
                          + ", which this site uses"));
    }
    if (!chosen.containsKey(ServiceKind.DISPATCH)) {
      current.add(
          "no dispatch service is available, so tasks are served in a simple way; install org.cplp.dispatch");
    }
    current.stream().filter(complaint -> !complaints.contains(complaint)).forEach(events::notice);
    complaints = current;
    if (wasPaused && missing.isEmpty()) {
      events.notice("planning resumes");
    }
  }
}
