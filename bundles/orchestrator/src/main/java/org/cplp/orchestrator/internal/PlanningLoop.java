package org.cplp.orchestrator.internal;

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

/** The planner call, and all that is derived for it. The site's lock guards it. */
final class PlanningLoop {
  /** A burst of releases is ranked over several calls, so that none is slow. */
  private static final int MAX_RANKED_PER_CALL = 2000;

  private final SiteState state;
  private final Regime regime;
  private final Lineup lineup;
  private final Ledger ledger;
  private final Queue<TaskEntry> unranked = new ArrayDeque<>();
  private final Random random;
  private Workspace workspace;
  private Dispatcher dispatcher;
  private long priorityInUse;
  private double start;
  private double nextCall = POSITIVE_INFINITY;

  PlanningLoop(SiteState state, Regime regime, double now) {
    this.state = state;
    this.regime = regime;
    lineup = state.lineup();
    ledger = state.ledger();
    random = new Random(lineup.settings().seed());
    priorityInUse = lineup.idOf(ServiceKind.PRIORITY);
    rebuild(now);
  }

  /** Takes in whatever has changed among the services. Nothing binding is touched. */
  void refreshServices(double now) {
    if (lineup.refresh()
        && (state.groundwork().follow() || priorityInUse != lineup.idOf(ServiceKind.PRIORITY))) {
      priorityInUse = lineup.idOf(ServiceKind.PRIORITY);
      rebuild(now);
    }
  }

  /** Enters a released task. A visit that committed plans already pass needs no planning. */
  void release(int number, Task task, double now) {
    TaskEntry entry = new TaskEntry(number, task, now);
    ledger.add(entry);
    if (task instanceof Visit visit) {
      regime.serveInPassing(entry, visit, now);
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
    if (regime.advance(now, planning)) {
      rebuild(now);
    }
    ledger.commit(state.outbox());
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
    Schedule schedule = workspace.schedule();
    schedule.beginCall(now, start);
    try {
      double next = plan();
      if (!schedule.hasSteps() || regime.allowsLateness() || clock.getAsDouble() <= start) {
        regime.commit(schedule.takeSteps(), now);
        ledger.commit(state.outbox());
        nextCall = Math.max(now, next - lookahead);
        return true;
      }
    } catch (ProviderFault fault) {
      lineup.setAside(fault);
      // A plug-in that hangs may still be using them.
      state.groundwork().dropTravelTimes();
    }
    ledger.rollback();
    rebuild(now);
    return false;
  }

  /** The paper's Algorithm 1. Returns the time from which new plans are needed. */
  private double plan() {
    workspace.roster().update();
    dispatcher.beginCall();
    rankNewTasks();
    if (ledger.waitingCount() == 0) {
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
    Schedule schedule = regime.newSchedule(now);
    workspace =
        new Workspace(
            List.copyOf(state.agents()),
            lineup,
            ledger,
            schedule,
            new Roster(schedule, ledger, regime.interrupted()),
            state.groundwork().obstructors());
    dispatcher =
        lineup.settings().profile() == Profile.PAPER
            ? new PaperDispatcher(workspace, random)
            : new DefaultDispatcher(workspace);
    unranked.clear();
    unranked.addAll(ledger.waiting());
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
    Network network = state.groundwork().network();
    double[] headStarts =
        lineup.call(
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
