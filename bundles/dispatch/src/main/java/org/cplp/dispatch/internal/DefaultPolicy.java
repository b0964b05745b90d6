package org.cplp.dispatch.internal;

import java.util.List;
import java.util.Optional;
import org.cplp.api.dispatch.DispatchPolicy;
import org.cplp.api.dispatch.Round;
import org.cplp.api.internal.Providers;
import org.cplp.api.planning.Named;
import org.cplp.api.planning.RouteSearch;
import org.cplp.dispatch.internal.dense.WindowPhases;
import org.cplp.dispatch.internal.queue.Assignment;
import org.cplp.dispatch.internal.queue.Call;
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
  public boolean keepsMemory() {
    return true;
  }

  @Override
  public void dispatch(Round round) {
    DefaultPhases phases =
        round.memory(
            DefaultPhases.class, () -> new DefaultPhases(round, () -> Optional.ofNullable(search)));
    Call call = phases.beginCall();
    phases
        .method
        .choose(phases.queues.backlog(), call, phases.idle::planWithdrawn)
        .ifPresentOrElse(
            windows -> planWindow(call, phases, windows), () -> planWholeTasks(call, phases));
  }

  private static void planWindow(Call call, DefaultPhases phases, WindowPhases windows) {
    phases.sending.sendAgents(windows, call);
    if (windows.isDue()) {
      phases.sending.queueAtStations(windows);
      windows.planNextWindow();
      phases.sending.takeOverStalledTasks(windows, call);
    }
    phases.retries.retryFailedTasks(call);
    call.round().callAgainAt(windows.nextPlanningTime());
  }

  static void planWholeTasks(Call call, DefaultPhases phases) {
    phases.sending.endQueues();
    if (call.round().waitingCount() > 0) {
      phases.stations.callNextTasks();
      phases.wholeTasks.planThoseGivenWay(call);
      phases.wholeTasks.serveOverdueTask(call);
      List<Assignment> assignments = phases.stations.admit(phases.assignment.assignTasks(false));
      // The first pair is always planned, and retries come next, so that neither starves the other.
      phases.wholeTasks.planFirst(assignments, call);
      phases.retries.retryFailedTasks(call);
      phases.wholeTasks.planOthers(assignments, call);
    }
    phases.idle.moveOffBends(call);
    phases.idle.moveIdleAgents(call);
    call.round()
        .callAgainAt(
            phases.queues.nextPlanningTime(
                Math.min(phases.idle.nextPlanningTime(), phases.stations.nextCallTime())));
  }
}
