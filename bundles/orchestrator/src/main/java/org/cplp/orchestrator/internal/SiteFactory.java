package org.cplp.orchestrator.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.cplp.api.model.Instance;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.Sites;

/** Opens sites on a changing set of providers. It knows nothing of OSGi. */
public final class SiteFactory implements Sites, AutoCloseable {
  private final AtomicReference<Catalog> catalog =
      new AtomicReference<>(new Catalog(List.of(), Defaults.NONE));
  private final Set<Site> open = ConcurrentHashMap.newKeySet();
  private final Consumer<String> log;

  public SiteFactory(Consumer<String> log) {
    this.log = log;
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
    Site site = new LocalSite(instance, settings, this::catalog, log, open::remove);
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
