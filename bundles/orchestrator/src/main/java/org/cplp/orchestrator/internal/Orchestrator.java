package org.cplp.orchestrator.internal;

import static org.osgi.service.component.annotations.ReferenceCardinality.MULTIPLE;
import static org.osgi.service.component.annotations.ReferenceCardinality.OPTIONAL;
import static org.osgi.service.component.annotations.ReferencePolicy.DYNAMIC;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.cplp.api.dispatch.ChargingPolicy;
import org.cplp.api.dispatch.DispatchPolicy;
import org.cplp.api.dispatch.Guidance;
import org.cplp.api.dispatch.PlanImprover;
import org.cplp.api.dispatch.WindowPlanner;
import org.cplp.api.internal.Providers;
import org.cplp.api.model.Instance;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Quantities;
import org.cplp.api.planning.ClearingPlanner;
import org.cplp.api.planning.Precomputation;
import org.cplp.api.planning.PrioritizedPlanner;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.ShortPlanner;
import org.cplp.api.planning.TaskAssignment;
import org.cplp.api.planning.TaskPriority;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceInfo;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.Site;
import org.cplp.api.site.Sites;
import org.cplp.api.site.Snapshot;
import org.cplp.orchestrator.internal.events.SiteLog;
import org.cplp.orchestrator.internal.services.Provider;
import org.cplp.orchestrator.internal.services.SiteDefaults;
import org.cplp.orchestrator.internal.site.SiteFactory;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.ComponentException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.log.LoggerFactory;
import org.osgi.service.metatype.annotations.Designate;

/**
 * Binds the services to the sites. Every reference is optional and dynamic, and configuration is
 * taken in place, so that nothing short of stopping this bundle ends a site.
 */
@Component(immediate = true, service = Sites.class, configurationPid = "org.cplp.orchestrator")
@Designate(ocd = OrchestratorConfig.class)
public final class Orchestrator implements Sites {
  private final SiteLog log = new FrameworkLog(this::loggers);
  private final SiteFactory sites = new SiteFactory(log);

  @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
  private volatile @Nullable LoggerFactory loggers;

  @Override
  public Site open(Instance instance, Settings settings) {
    return sites.open(instance, settings);
  }

  @Override
  public Site resume(Instance instance, Settings settings, Snapshot snapshot) {
    return sites.resume(instance, settings, snapshot);
  }

  @Override
  public List<ServiceInfo> services(Settings settings) {
    return sites.services(settings);
  }

  @Activate
  @Modified
  void configure(OrchestratorConfig config) {
    try {
      Settings settings =
          Settings.of(Profile.DEFAULT)
              .withService(ServiceKind.PRECOMPUTE, config.precompute())
              .withService(ServiceKind.PRIORITIZED_PLANNER, config.prioritized$_$planner())
              .withService(ServiceKind.SHORT_PLANNER, config.short$_$planner())
              .withService(ServiceKind.CLEARING_PLANNER, config.clearing$_$planner())
              .withService(ServiceKind.PRIORITY, config.priority())
              .withService(ServiceKind.ASSIGNMENT, config.assignment())
              .withService(ServiceKind.WINDOW_PLANNER, config.window$_$planner())
              .withService(ServiceKind.DISPATCH, config.dispatch())
              .withService(ServiceKind.GUIDANCE, config.guidance())
              .withService(ServiceKind.IMPROVER, config.improver())
              .withService(ServiceKind.CHARGING, config.charging());
      settings = config.lookahead() == -1 ? settings : settings.withLookahead(config.lookahead());
      settings = config.horizon() == -1 ? settings : settings.withHorizon(config.horizon());
      settings = config.budget() == -1 ? settings : settings.withBudget(config.budget());
      sites.configure(
          new SiteDefaults(
              settings, Quantities.positive("plugin-timeout", config.plugin$_$timeout())));
    } catch (InvalidInputException | ComponentException e) {
      log.warn("the configuration org.cplp.orchestrator is ignored: " + e.getMessage());
    }
  }

  @Deactivate
  void deactivate() {
    sites.close();
  }

  @Reference(
      cardinality = MULTIPLE,
      policy = DYNAMIC,
      updated = "addPrecomputation",
      unbind = "remove")
  void addPrecomputation(Precomputation service, ServiceReference<?> reference) {
    add(ServiceKind.PRECOMPUTE, service, reference);
  }

  @Reference(
      cardinality = MULTIPLE,
      policy = DYNAMIC,
      updated = "addPrioritizedPlanner",
      unbind = "remove")
  void addPrioritizedPlanner(PrioritizedPlanner service, ServiceReference<?> reference) {
    add(ServiceKind.PRIORITIZED_PLANNER, service, reference);
  }

  @Reference(
      cardinality = MULTIPLE,
      policy = DYNAMIC,
      updated = "addShortPlanner",
      unbind = "remove")
  void addShortPlanner(ShortPlanner service, ServiceReference<?> reference) {
    add(ServiceKind.SHORT_PLANNER, service, reference);
  }

  @Reference(
      cardinality = MULTIPLE,
      policy = DYNAMIC,
      updated = "addClearingPlanner",
      unbind = "remove")
  void addClearingPlanner(ClearingPlanner service, ServiceReference<?> reference) {
    add(ServiceKind.CLEARING_PLANNER, service, reference);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, updated = "addPriority", unbind = "remove")
  void addPriority(TaskPriority service, ServiceReference<?> reference) {
    add(ServiceKind.PRIORITY, service, reference);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, updated = "addAssignment", unbind = "remove")
  void addAssignment(TaskAssignment service, ServiceReference<?> reference) {
    add(ServiceKind.ASSIGNMENT, service, reference);
  }

  @Reference(
      cardinality = MULTIPLE,
      policy = DYNAMIC,
      updated = "addDispatchPolicy",
      unbind = "remove")
  void addDispatchPolicy(DispatchPolicy service, ServiceReference<?> reference) {
    add(ServiceKind.DISPATCH, service, reference);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, updated = "addGuidance", unbind = "remove")
  void addGuidance(Guidance service, ServiceReference<?> reference) {
    add(ServiceKind.GUIDANCE, service, reference);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, updated = "addImprover", unbind = "remove")
  void addImprover(PlanImprover service, ServiceReference<?> reference) {
    add(ServiceKind.IMPROVER, service, reference);
  }

  @Reference(cardinality = MULTIPLE, policy = DYNAMIC, updated = "addCharging", unbind = "remove")
  void addCharging(ChargingPolicy service, ServiceReference<?> reference) {
    add(ServiceKind.CHARGING, service, reference);
  }

  @Reference(
      cardinality = MULTIPLE,
      policy = DYNAMIC,
      updated = "addWindowPlanner",
      unbind = "remove")
  void addWindowPlanner(WindowPlanner service, ServiceReference<?> reference) {
    add(ServiceKind.WINDOW_PLANNER, service, reference);
  }

  @Reference(cardinality = OPTIONAL, policy = DYNAMIC)
  void setRouteSearch(RouteSearch search) {
    sites.setRouteSearch(search);
  }

  void unsetRouteSearch(RouteSearch search) {
    sites.removeRouteSearch(search);
  }

  void remove(ServiceReference<?> reference) {
    for (ServiceKind kind : ServiceKind.values()) {
      sites.remove(idOf(kind, reference));
    }
  }

  private void add(ServiceKind kind, Object service, ServiceReference<?> reference) {
    Bundle bundle = reference.getBundle();
    if (bundle == null) {
      return;
    }
    if (kind == ServiceKind.PRECOMPUTE) {
      ClassPreloader.loadBeside(service, bundle);
    }
    Object name =
        Objects.requireNonNullElse(
            reference.getProperty(ServiceKind.NAME), service.getClass().getName());
    int ranking =
        reference.getProperty(Constants.SERVICE_RANKING) instanceof Integer value ? value : 0;
    boolean builtIn = "true".equals(reference.getProperty(Providers.BUILT_IN));
    sites.add(
        new Provider(
            idOf(kind, reference),
            kind,
            name.toString(),
            String.valueOf(bundle.getSymbolicName()),
            ranking,
            builtIn,
            features(reference.getProperty(ServiceKind.SUPPORTS)),
            service));
  }

  private static Set<String> features(@Nullable Object declared) {
    if (declared == null) {
      return Provider.FIRST_FEATURES;
    }
    Collection<?> names =
        declared instanceof Object[] array
            ? List.of(array)
            : declared instanceof Collection<?> list ? list : List.of(declared);
    return names.stream().map(String::valueOf).collect(Collectors.toSet());
  }

  /** One registration may serve as several kinds, and is a provider of each. */
  private static long idOf(ServiceKind kind, ServiceReference<?> reference) {
    return (Long) reference.getProperty(Constants.SERVICE_ID) * ServiceKind.values().length
        + List.of(ServiceKind.values()).indexOf(kind);
  }

  private Optional<LoggerFactory> loggers() {
    return Optional.ofNullable(loggers);
  }
}
