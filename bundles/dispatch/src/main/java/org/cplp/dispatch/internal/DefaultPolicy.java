package org.cplp.dispatch.internal;

import java.util.List;
import java.util.Optional;
import org.cplp.api.dispatch.DispatchPolicy;
import org.cplp.api.dispatch.Round;
import org.cplp.api.internal.Providers;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.RouteSearch;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.propertytypes.ServiceRanking;

/**
 * In light traffic, gives an agent a task when it comes free, and plans that task to its end. In
 * dense traffic, plans the whole fleet a few moves at a time. It changes between the two by itself.
 */
@Component(property = Providers.BUILT_IN + "=true")
@Named("default")
@ServiceRanking(-10)
public final class DefaultPolicy implements DispatchPolicy {
  /** Without it the policy still works, but does not foresee long waits. */
  @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
  private volatile @Nullable RouteSearch search;

  public DefaultPolicy() {}

  public DefaultPolicy(RouteSearch search) {
    this.search = search;
  }

  @Override
  public void dispatch(Round round) {
    DefaultPhases phases =
        round.memory(
            DefaultPhases.class, () -> new DefaultPhases(round, () -> Optional.ofNullable(search)));
    phases.takeChanges();
    phases
        .chooseMethod()
        .ifPresentOrElse(
            windows -> planWindow(round, phases, windows), () -> planWholeTasks(round, phases));
  }

  private static void planWindow(Round round, DefaultPhases phases, WindowPhases windows) {
    phases.sendAgents(windows);
    if (windows.isDue()) {
      windows.extendTails();
      windows.improveTails();
      windows.commitFirstMoves();
      phases.takeOverStalledTasks(windows);
    }
    phases.retryFailedTasks();
    round.callAgainAt(windows.nextPlanningTime());
  }

  static void planWholeTasks(Round round, DefaultPhases phases) {
    if (round.waitingCount() > 0) {
      phases.planThoseGivenWay();
      phases.serveOverdueTask();
      List<Assignment> assignments = phases.assignTasks();
      // The first pair is always planned, and retries come next, so that neither starves the other.
      phases.planFirst(assignments);
      phases.retryFailedTasks();
      phases.planOthers(assignments);
    }
    phases.moveOffBends();
    phases.moveIdleAgents();
    round.callAgainAt(phases.nextPlanningTime());
  }
}
