package org.cplp.orchestrator.internal.site;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.Sites;
import org.cplp.api.site.Snapshot;
import org.cplp.orchestrator.internal.events.SiteLog;
import org.cplp.orchestrator.internal.services.InstalledServices;
import org.cplp.orchestrator.internal.services.Presets;
import org.cplp.orchestrator.internal.services.Provider;
import org.cplp.orchestrator.internal.services.SiteDefaults;
import org.cplp.orchestrator.internal.state.SnapshotCheck;

/** Opens sites on a changing set of providers. It knows nothing of OSGi. */
public final class SiteFactory implements Sites, AutoCloseable {
  private final AtomicReference<InstalledServices> installedServices =
      new AtomicReference<>(new InstalledServices(List.of(), SiteDefaults.NONE));
  private final Set<Site> open = ConcurrentHashMap.newKeySet();
  private final SiteLog log;

  public SiteFactory(SiteLog log) {
    this.log = log;
  }

  /** Adds a provider, or replaces the one with its id. */
  public void add(Provider provider) {
    installedServices.updateAndGet(current -> current.with(provider));
  }

  public void remove(long providerId) {
    installedServices.updateAndGet(current -> current.without(providerId));
  }

  public void configure(SiteDefaults defaults) {
    installedServices.updateAndGet(
        current -> new InstalledServices(current.providers(), defaults, current.search()));
  }

  /** Sets the search that revises the routes of late robots. Without one, their routes stay. */
  public void setRouteSearch(RouteSearch search) {
    installedServices.updateAndGet(current -> current.withSearch(Optional.of(search)));
  }

  /** Does nothing if another search has taken its place already. */
  public void removeRouteSearch(RouteSearch search) {
    installedServices.updateAndGet(
        current -> current.withSearch(current.search().filter(set -> !set.equals(search))));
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

    Site site =
        new LocalSite(instance, settings, snapshot, this::installedServices, log, open::remove);
    open.add(site);
    return site;
  }

  @Override
  public List<ServiceInfo> services(Settings settings) {
    InstalledServices current = installedServices();
    current.checkNames(settings);
    return current.describe(settings, Presets.features(settings), Map.of());
  }

  @Override
  public void close() {
    List.copyOf(open).forEach(Site::close);
  }

  private InstalledServices installedServices() {
    return requireNonNull(installedServices.get());
  }
}
