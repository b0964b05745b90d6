package org.cplp.testkit.internal;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.cplp.api.model.Instance;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.simulation.Run;
import org.cplp.api.site.ServiceKind;
import org.cplp.api.site.Settings;
import org.cplp.api.site.SiteListener;
import org.cplp.assignment.internal.EarliestArrival;
import org.cplp.assignment.internal.LeastCostMatching;
import org.cplp.charging.internal.FullCharging;
import org.cplp.charging.internal.OpportunityCharging;
import org.cplp.dispatch.internal.DefaultPolicy;
import org.cplp.dispatch.internal.WholeTaskPolicy;
import org.cplp.dispatch.internal.paper.PaperPolicy;
import org.cplp.guidance.internal.FlowGuidance;
import org.cplp.guidance.internal.NoGuidance;
import org.cplp.orchestrator.internal.services.Provider;
import org.cplp.orchestrator.internal.site.SiteFactory;
import org.cplp.planner.ccbs.internal.CcbsPlanner;
import org.cplp.planner.clearing.internal.EscalatingPlanner;
import org.cplp.planner.improve.internal.AnnealingImprover;
import org.cplp.planner.improve.internal.NoImprover;
import org.cplp.planner.sipp.internal.SippPlanner;
import org.cplp.planner.sipp.internal.SippSearch;
import org.cplp.planner.window.internal.PibtWindowPlanner;
import org.cplp.precompute.internal.ExactPrecomputation;
import org.cplp.precompute.internal.FollowingPrecomputation;
import org.cplp.precompute.internal.SweptPrecomputation;
import org.cplp.priority.internal.EarliestDeadlineFirst;
import org.cplp.priority.internal.HighestWeightFirst;
import org.cplp.priority.internal.MostUrgentFirst;
import org.cplp.priority.internal.OldestFirst;
import org.cplp.simulation.internal.run.ClockedSimulator;
import org.cplp.simulation.internal.verify.GeometricVerifier;

/** The built-in services wired by hand, so that a test needs no framework. */
public final class WiredServices implements AutoCloseable {
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final SiteFactory sites = new SiteFactory(log::add);
  private final RouteSearch search;
  private final Map<String, Long> ids = new HashMap<>();
  private long lastId;

  public WiredServices() {
    this(new SippSearch());
  }

  /** Builds the built-in planners on this search. */
  public WiredServices(RouteSearch search) {
    this.search = search;
    sites.setRouteSearch(search);
    add(ServiceKind.PRECOMPUTE, "exact", new ExactPrecomputation(), -10);
    add(ServiceKind.PRECOMPUTE, "swept", new SweptPrecomputation(), -20);
    add(ServiceKind.PRECOMPUTE, "following", new FollowingPrecomputation(), -30);
    add(ServiceKind.PRIORITIZED_PLANNER, "ccbs", new CcbsPlanner(search), -10);
    add(ServiceKind.SHORT_PLANNER, "sipp", new SippPlanner(search), -10);
    add(ServiceKind.CLEARING_PLANNER, "ladder", new EscalatingPlanner(search), -10);
    add(ServiceKind.WINDOW_PLANNER, "pibt", new PibtWindowPlanner(), -10);
    add(ServiceKind.PRIORITY, "urgent", new MostUrgentFirst(), -10);
    add(ServiceKind.PRIORITY, "oldest", new OldestFirst(), -20);
    add(ServiceKind.PRIORITY, "deadline", new EarliestDeadlineFirst(), -20);
    add(ServiceKind.PRIORITY, "weighted", new HighestWeightFirst(), -20);
    add(ServiceKind.ASSIGNMENT, "matching", new LeastCostMatching(), -10);
    add(ServiceKind.ASSIGNMENT, "earliest", new EarliestArrival(), -20);
    add(ServiceKind.DISPATCH, "default", new DefaultPolicy(search), -10);
    add(ServiceKind.DISPATCH, "paper", new PaperPolicy(), -20);
    add(ServiceKind.DISPATCH, "whole-tasks", new WholeTaskPolicy(), -15);
    add(ServiceKind.GUIDANCE, "flow", new FlowGuidance(), -10);
    add(ServiceKind.GUIDANCE, "shortest", new NoGuidance(), -20);
    add(ServiceKind.IMPROVER, "annealing", new AnnealingImprover(), -10);
    add(ServiceKind.IMPROVER, "none", new NoImprover(), -20);
    add(ServiceKind.CHARGING, "opportunity", new OpportunityCharging(), -10);
    add(ServiceKind.CHARGING, "full", new FullCharging(), -20);
  }

  /** Installs a plug-in, which outranks the built-ins and runs under the watchdog. */
  public WiredServices plugIn(ServiceKind kind, String name, Object service) {
    add(kind, name, kind.type().cast(service), 0);
    return this;
  }

  /** Installs a plug-in that supports only these features. */
  public void plugIn(ServiceKind kind, String name, Object service, Set<String> supports) {
    sites.add(
        new Provider(
            ++lastId, kind, name, service.getClass().getName(), 0, false, supports, service));
  }

  public void remove(String name) {
    sites.remove(requireNonNull(ids.remove(name)));
  }

  public SiteFactory sites() {
    return sites;
  }

  public RouteSearch search() {
    return search;
  }

  /** Returns the warnings so far. */
  public List<String> log() {
    return log;
  }

  /** Simulates the instance, and throws an {@link AssertionError} if the plan breaks a rule. */
  public Run run(Instance instance, Settings settings) {
    return run(instance, settings, new SiteListener() {});
  }

  public Run run(Instance instance, Settings settings, SiteListener observer) {
    Run run = new ClockedSimulator(sites).run(instance, settings, POSITIVE_INFINITY, observer);
    new GeometricVerifier()
        .violation(instance, run.plan(), settings.isByPrecedence())
        .ifPresent(rule -> fail("the plan breaks a rule: " + rule));
    return run;
  }

  @Override
  public void close() {
    sites.close();
  }

  private void add(ServiceKind kind, String name, Object service, int ranking) {
    ids.put(name, ++lastId);
    sites.add(
        new Provider(
            lastId,
            kind,
            name,
            service.getClass().getName(),
            ranking,
            ranking < 0,
            Provider.FIRST_FEATURES,
            service));
  }
}
