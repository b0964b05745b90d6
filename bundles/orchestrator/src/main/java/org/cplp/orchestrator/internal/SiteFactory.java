package org.cplp.orchestrator.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cplp.api.internal.Execution;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.Sites;
import org.cplp.api.site.Snapshot;

/** Opens sites on a changing set of providers. It knows nothing of OSGi. */
public final class SiteFactory implements Sites, AutoCloseable {
  private final AtomicReference<Catalog> catalog =
      new AtomicReference<>(new Catalog(List.of(), Defaults.NONE));
  private final Set<Site> open = ConcurrentHashMap.newKeySet();
  private final SiteLog log;
  private final Supplier<Optional<Execution>> execution;

  public SiteFactory(SiteLog log, Supplier<Optional<Execution>> execution) {
    this.log = log;
    this.execution = execution;
  }

  /** Adds a provider, or replaces the one with its id. */
  public void add(Provider provider) {
    catalog.updateAndGet(current -> current.with(provider));
  }

  public void remove(long providerId) {
    catalog.updateAndGet(current -> current.without(providerId));
  }

  public void configure(Defaults defaults) {
    catalog.updateAndGet(current -> new Catalog(current.providers(), defaults));
  }

  @Override
  public Site open(Instance instance, Settings settings) {
    instance.agents().stream()
        .filter(agent -> agent.joins() > 0)
        .findFirst()
        .ifPresent(
            agent -> {
              throw new InvalidInputException(
                  "agent \""
                      + agent.name()
                      + "\" joins after time 0; such a history can be verified, but not planned again");
            });
    List<List<Waypoint>> paths =
        instance.agents().stream().map(agent -> List.of(new Waypoint(agent.start(), 0))).toList();
    List<Snapshot.Unfinished> tasks =
        IntStream.range(0, instance.tasks().size())
            .mapToObj(
                number ->
                    new Snapshot.Unfinished(number, instance.tasks().get(number), TaskState.OPEN))
            .toList();
    return resume(
        instance,
        settings,
        new Snapshot(0, paths, Map.of(), Set.of(), tasks, tasks.size(), Map.of()));
  }

  @Override
  public Site resume(Instance instance, Settings settings, Snapshot snapshot) {
    SnapshotCheck.check(instance, snapshot);
    Optional<Execution> byPrecedence = execution.get().filter(service -> settings.isByPrecedence());
    if (settings.isByPrecedence() && byPrecedence.isEmpty()) {
      throw new IllegalStateException(
          "no execution service is available; install org.cplp.execution");
    }
    Site site =
        new LocalSite(instance, settings, snapshot, byPrecedence, this::catalog, log, open::remove);
    open.add(site);
    return site;
  }

  @Override
  public List<ServiceInfo> services(Settings settings) {
    Catalog current = catalog();
    current.checkNames(settings);
    return current.describe(settings, Map.of());
  }

  @Override
  public void close() {
    List.copyOf(open).forEach(Site::close);
  }

  private Catalog catalog() {
    return requireNonNull(catalog.get());
  }
}
