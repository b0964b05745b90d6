package org.cplp.orchestrator.internal.call;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.cplp.api.dispatch.ChangeListener;
import org.cplp.api.dispatch.DispatchPolicy;
import org.cplp.api.dispatch.PlanningMethod;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.call.workspace.BlockReasons;
import org.cplp.orchestrator.internal.call.workspace.ChangeLog;
import org.cplp.orchestrator.internal.call.workspace.FreeAgents;
import org.cplp.orchestrator.internal.call.workspace.TypeHandicaps;
import org.cplp.orchestrator.internal.call.workspace.Workspace;
import org.cplp.orchestrator.internal.charging.ChargeDistances;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.services.ProviderFault;
import org.cplp.orchestrator.internal.services.SelectedServices;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.cplp.orchestrator.internal.tasks.TaskTable;

/** Lets the dispatch policy make its calls on one draft, and keeps what the policy remembers. */
public final class PolicyCaller {
  /** The least time from one call to the next, where a call leaves work undone. */
  public static final double TICK = 0.01;

  /** Seconds between calls while tasks wait, where the policy does not say. */
  private static final double POLL = 1;

  /** Seconds for which a plug-in may leave tasks waiting while all robots stand still. */
  private static final int IDLE_LIMIT = 120;

  private final SelectedServices services;
  private final TaskTable tasks;
  private final ChangeLog changes;
  private final Workspace workspace;
  private final CheckedRound round;
  private double idleSince = Double.POSITIVE_INFINITY;

  public PolicyCaller(SiteState state, DraftPlans draft, Random random) {
    services = state.services();
    tasks = state.tasks();
    changes = new ChangeLog(tasks);
    workspace =
        new Workspace(
            state,
            draft,
            new FreeAgents(draft, tasks, changes),
            new TypeHandicaps(),
            new ChargeDistances(),
            new LinkedHashSet<>());
    round = new CheckedRound(workspace, changes, random);
  }

  /** Makes a call, and returns the time from which new plans are next needed. */
  public double call(Optional<DoubleSupplier> runningClock) {
    double start = workspace.draft().start();
    workspace.freeAgents().update();
    boolean builtIn =
        services.idOf(ServiceKind.DISPATCH) < 0 || services.isBuiltIn(ServiceKind.DISPATCH);
    double next =
        runPolicy(runningClock)
            .orElse(
                Math.min(
                    workspace.freeAgents().nextPlanEnd(),
                    hasUnexplainedTasks() ? start + POLL : Double.POSITIVE_INFINITY));
    changes.dropUnlessFollowed();
    if (!builtIn) {
      next = Math.max(start + TICK, Math.min(next, checkIdling(start, ServiceKind.DISPATCH)));
    } else if (round.isInWindows() && services.isPlugIn(ServiceKind.WINDOW_PLANNER)) {
      next = Math.max(start + TICK, Math.min(next, checkIdling(start, ServiceKind.WINDOW_PLANNER)));
    }
    return next;
  }

  /** Makes a call that only plans the rest of the job that the agent carries. */
  public void finishJobOf(int agent, Optional<DoubleSupplier> runningClock) {
    workspace.freeAgents().update();
    round.begin(runningClock);
    TaskEntry carried = tasks.carriedBy(agent);
    if (carried != null && carried.isWaiting()) {
      round.finish(carried, agent);
    }
    round.end();
  }

  public PlanningMethod method() {
    return round.method();
  }

  /** Returns the agents whose tentative steps the last call wants withdrawn. */
  public List<Integer> takeGivingWay() {
    return round.takeGivingWay();
  }

  /** Returns, by agent, the tasks that the policy is taking agents to a few moves at a time. */
  public Map<Integer, Integer> destinations() {
    return round.destinations();
  }

  public void planWithdrawn(int agent) {
    workspace.freeAgents().planWithdrawn(agent);
  }

  /** Takes note of an agent that has joined or has been retired. */
  public void fleetChanged(int agent) {
    workspace.freeAgents().lookAgain(agent);
  }

  /** Takes note that the draft has been filled anew. */
  public void plansRetimed() {
    workspace.freeAgents().lookAtAllAgain();
    changes.add(ChangeListener::plansRetimed);
  }

  public void ranksChanged() {
    changes.ranksChanged();
  }

  public void floorChanged() {
    changes.add(ChangeListener::floorChanged);
  }

  private OptionalDouble runPolicy(Optional<DoubleSupplier> runningClock) {
    round.begin(runningClock);
    try {
      if (services.idOf(ServiceKind.DISPATCH) < 0) {
        new SimplePolicy().dispatch(round);
      } else {
        services.call(
            ServiceKind.DISPATCH,
            DispatchPolicy.class,
            policy -> {
              policy.dispatch(round);
              return true;
            });
      }
    } catch (ProviderFault fault) {
      // If a service that the policy asked has failed, this throws that fault instead.
      round.end();
      throw fault;
    }
    return round.end();
  }

  /** Makes sure that no task waits in silence for ever. Returns when to look again. */
  private double checkIdling(double start, ServiceKind plugIn) {
    if (!hasUnexplainedTasks()) {
      idleSince = Double.POSITIVE_INFINITY;
      return Double.POSITIVE_INFINITY;
    }
    double lastMove = workspace.draft().latestEnd();
    idleSince = lastMove > start ? lastMove : Math.min(idleSince, start);
    if (start + Conflicts.TOLERANCE < idleSince + IDLE_LIMIT) {
      return idleSince + IDLE_LIMIT;
    }
    for (TaskEntry entry : tasks.waiting()) {
      if (!entry.isBlocked()
          && workspace.brokenLeg(entry) < 0
          && workspace.arrivals(entry).next(Double.POSITIVE_INFINITY) >= 0) {
        throw new ProviderFault(
            plugIn,
            "left task "
                + entry.number()
                + " waiting for "
                + IDLE_LIMIT
                + " s while all robots stood still",
            null);
      } else if (!entry.isBlocked()) {
        tasks.block(entry, BlockReasons.noRoute(workspace, entry));
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private boolean hasUnexplainedTasks() {
    return tasks.waitingCount() > tasks.blockedCount();
  }
}
