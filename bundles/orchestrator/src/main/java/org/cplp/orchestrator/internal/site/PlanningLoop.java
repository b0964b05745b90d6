package org.cplp.orchestrator.internal.site;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.cplp.api.model.Task;
import org.cplp.api.model.Visit;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.TaskPriority;
import org.cplp.api.site.Profile;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.dispatch.DefaultDispatcher;
import org.cplp.orchestrator.internal.dispatch.Dispatcher;
import org.cplp.orchestrator.internal.dispatch.FreeAgents;
import org.cplp.orchestrator.internal.dispatch.PaperDispatcher;
import org.cplp.orchestrator.internal.dispatch.Workspace;
import org.cplp.orchestrator.internal.execution.ExecutionMode;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.services.ProviderFault;
import org.cplp.orchestrator.internal.services.SelectedServices;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.cplp.orchestrator.internal.tasks.TaskTable;

/** The planner call, and all that is derived for it. The site's lock guards it. */
final class PlanningLoop {
  /** A burst of releases is ranked over several calls, so that none is slow. */
  private static final int MAX_RANKED_PER_CALL = 2000;

  private final SiteState state;
  private final ExecutionMode mode;
  private final SelectedServices services;
  private final TaskTable tasks;
  private final Queue<TaskEntry> unranked = new ArrayDeque<>();
  private final Random random;
  private Workspace workspace;
  private Dispatcher dispatcher;
  private long priorityInUse;
  private double start;
  private double nextCall = POSITIVE_INFINITY;

  PlanningLoop(SiteState state, ExecutionMode mode, double now) {
    this.state = state;
    this.mode = mode;
    services = state.services();
    tasks = state.tasks();
    random = new Random(services.settings().seed());
    priorityInUse = services.idOf(ServiceKind.PRIORITY);
    rebuild(now);
  }

  /** Takes in whatever has changed among the services. Nothing binding is touched. */
  void refreshServices(double now) {
    if (services.refresh()
        && (state.map().follow() || priorityInUse != services.idOf(ServiceKind.PRIORITY))) {
      priorityInUse = services.idOf(ServiceKind.PRIORITY);
      rebuild(now);
    }
  }

  /** Enters a released task. A visit that committed plans already pass needs no planning. */
  void release(int number, Task task, double now) {
    TaskEntry entry = new TaskEntry(number, task, now);
    tasks.add(entry);
    if (task instanceof Visit visit) {
      mode.serveInPassing(entry, visit, now);
    }
    if (entry.isWaiting()) {
      unranked.add(entry);
      if (dispatcher.answersEveryRelease() || nextCall == POSITIVE_INFINITY) {
        nextCall = now;
      }
    }
  }

  /** Completes what is done by now, and plans anew if the robots have left their plans behind. */
  void advance(double now, boolean planning) {
    if (mode.advance(now, planning)) {
      rebuild(now);
    }
    tasks.commit(state.events());
  }

  /** Stops planning for a task that is about to be finished by other means. */
  void forget(TaskEntry entry) {
    dispatcher.forget(entry);
  }

  /**
   * Makes one call as a transaction, and returns whether it was committed.
   *
   * @param clock read when the call is over, to see whether its plans should have begun by then
   */
  boolean call(double now, double lookahead, DoubleSupplier clock) {
    // The lookahead may shrink, but agents once taken for free must stay so.
    start = Math.max(start, now + lookahead);
    DraftPlans draft = workspace.draft();
    draft.beginCall(now, start);
    try {
      double next = plan();
      if (!draft.hasSteps() || mode.allowsLateness() || clock.getAsDouble() <= start) {
        mode.commit(draft.takeSteps(), now);
        tasks.commit(state.events());
        nextCall = Math.max(now, next - lookahead);
        return true;
      }
    } catch (ProviderFault fault) {
      services.setAside(fault);
      // A plug-in that hangs may still be using them.
      state.map().dropTravelTimes();
    }
    tasks.rollback();
    rebuild(now);
    return false;
  }

  /** The paper's Algorithm 1. Returns the time from which new plans are needed. */
  private double plan() {
    workspace.freeAgents().update();
    dispatcher.beginCall();
    rankNewTasks();
    if (tasks.waitingCount() == 0) {
      return POSITIVE_INFINITY;
    }
    if (!dispatcher.hasPrioritizedPair()) {
      dispatcher.planPrioritizedPair();
    }
    dispatcher.extendPlans(dispatcher.assignTasks());
    return unranked.isEmpty() ? dispatcher.nextPlanningTime() : start + Dispatcher.TICK;
  }

  double nextCall() {
    return nextCall;
  }

  double lookahead() {
    return dispatcher.lookahead();
  }

  /** Derives everything from the site's state again. */
  void rebuild(double now) {
    DraftPlans draft = mode.newDraft(now);
    workspace =
        new Workspace(
            List.copyOf(state.agents()),
            services,
            tasks,
            draft,
            new FreeAgents(draft, tasks, mode.interrupted()),
            state.map().stoppedRobots());
    dispatcher =
        services.settings().profile() == Profile.PAPER
            ? new PaperDispatcher(workspace, random)
            : new DefaultDispatcher(workspace);
    unranked.clear();
    unranked.addAll(tasks.waiting());
    nextCall = unranked.isEmpty() ? POSITIVE_INFINITY : now;
  }

  private void rankNewTasks() {
    List<TaskEntry> batch = new ArrayList<>();
    while (batch.size() < MAX_RANKED_PER_CALL && !unranked.isEmpty()) {
      TaskEntry entry = unranked.remove();
      if (entry.isWaiting()) {
        batch.add(entry);
      }
    }
    if (batch.isEmpty()) {
      return;
    }
    Network network = state.map().network();
    double[] headStarts =
        services.call(
            ServiceKind.PRIORITY,
            TaskPriority.class,
            scheme -> {
              double[] seconds = new double[batch.size()];
              Arrays.setAll(seconds, i -> scheme.headStart(batch.get(i).task, network));
              return seconds;
            });
    for (int i = 0; i < headStarts.length; i++) {
      if (!Double.isFinite(headStarts[i])) {
        throw new ProviderFault(
            ServiceKind.PRIORITY,
            "gave task " + batch.get(i).number + " a head start of " + headStarts[i],
            null);
      }
      // A carried job may have been filed under its old rank since the rebuild.
      dispatcher.forget(batch.get(i));
      batch.get(i).headStart = headStarts[i];
      dispatcher.admit(batch.get(i));
    }
  }
}
