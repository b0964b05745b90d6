package org.cplp.orchestrator.internal.site;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.cplp.api.dispatch.DispatchPolicy;
import org.cplp.api.dispatch.PlanningMethod;
import org.cplp.api.dispatch.Timing;
import org.cplp.api.model.Task;
import org.cplp.api.model.Visit;
import org.cplp.api.planning.Network;
import org.cplp.api.site.ServiceKind;
import org.cplp.orchestrator.internal.call.PolicyCaller;
import org.cplp.orchestrator.internal.call.Ranking;
import org.cplp.orchestrator.internal.execution.ExecutionMode;
import org.cplp.orchestrator.internal.execution.PlanWithdrawal;
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.services.ProviderFault;
import org.cplp.orchestrator.internal.services.SelectedServices;
import org.cplp.orchestrator.internal.state.SiteState;
import org.cplp.orchestrator.internal.tasks.TaskEntry;
import org.cplp.orchestrator.internal.tasks.TaskTable;

/**
 * Decides when to make a planner call, and makes it as a transaction. The site's lock guards it.
 */
final class PlanningLoop {

  private final SiteState state;
  private final ExecutionMode mode;
  private final SelectedServices services;
  private final TaskTable tasks;
  private final Random random;
  private final AdaptiveLookahead lookahead = new AdaptiveLookahead();
  private PolicyCaller caller;
  private Timing timing = Timing.USUAL;
  private final Ranking ranking;
  private boolean policyKeepsMemory;
  private long policyId;
  private double start;
  private double nextCall;
  private PlanningMethod method = PlanningMethod.NONE;

  PlanningLoop(SiteState state, ExecutionMode mode, double now) {
    this.state = state;
    this.mode = mode;
    services = state.services();
    tasks = state.tasks();
    random = new Random(services.settings().seed());
    ranking = new Ranking(state);
    askPolicy();
    policyId = services.idOf(ServiceKind.DISPATCH);
    rebuild(now);
  }

  /** Takes in whatever has changed among the services. No plan is touched. */
  void refreshServices(double now) {
    if (!services.refresh()) {
      return;
    }
    askPolicy();
    if (state.map().follow()) {
      // The new conflicts cannot say where steps that were planned with the old may be cut.
      mode.bindAll(now);
      rebuild(now);
    } else if (policyId != services.idOf(ServiceKind.DISPATCH)) {
      rebuild(now);
    } else if (ranking.isOutdated()) {
      nextCall = Math.min(nextCall, now);
    }
    policyId = services.idOf(ServiceKind.DISPATCH);
  }

  /** Enters a released task. A visit that plans already pass needs no planning. */
  void release(int number, Task task, double now) {
    TaskEntry entry = new TaskEntry(number, task, now);
    tasks.add(entry);
    if (task instanceof Visit visit) {
      mode.serveInPassing(entry, visit, now);
    }
    if (entry.needsPlanning()
        && (timing.answersEveryRelease() || nextCall == Double.POSITIVE_INFINITY)) {
      nextCall = now;
    }
  }

  /** Does what the clock or the robots have made due. */
  void advance(double now, boolean planning) {
    mode.setTiming(lookahead(now), timing.bindingSeconds());
    if (mode.advance(now, planning)) {
      revise(now);
    }
    passOnWithdrawals(now);
  }

  /** Notes that the site did not run between these two times on its clock. */
  void noteStall(double from, double until) {
    lookahead.observe(from, until);
  }

  /** Has a call made after a user's change. */
  void floorChanged(double now) {
    mode.draft().useNetwork(state.map().network(), state.map().travelTimes());
    caller.floorChanged();
    nextCall = Math.min(nextCall, now);
    passOnWithdrawals(now);
  }

  /** Has the task ranked and planned anew. */
  void taskAmended(TaskEntry entry, double now) {
    ranking.askAgain(entry);
    if (policyKeepsMemory) {
      floorChanged(now);
    } else {
      rebuild(now);
    }
  }

  void fleetChanged(int agent, double now) {
    caller.fleetChanged(agent);
    askPolicy();
    floorChanged(now);
  }

  /**
   * Has the agents that lost their tentative steps planned at once, and publishes what has changed.
   */
  void passOnWithdrawals(double now) {
    for (int agent : state.plans().takeWithdrawn()) {
      caller.planWithdrawn(agent);
      nextCall = Math.min(nextCall, now);
    }
    tasks.commit(state.events());
  }

  /**
   * Makes one call, and returns whether it was committed.
   *
   * @param runningClock read when the call is over, to see whether its plans should have begun by
   *     then; empty where calls take no time
   */
  boolean call(double now, Optional<DoubleSupplier> runningClock) {
    boolean committed = transact(now, runningClock, () -> caller.call(runningClock));
    PlanningMethod used = committed ? caller.method() : method;
    if (!Objects.equals(used, method)) {
      method = used;
      state.events().post(listener -> listener.methodChanged(used, now));
    }
    return committed;
  }

  /** Tries to plan the rest of the job that the agent carries, so that it can be retired. */
  void finishJobOf(int agent, double now, Optional<DoubleSupplier> runningClock) {
    transact(
        now,
        runningClock,
        () -> {
          caller.finishJobOf(agent, runningClock);
          return start;
        });
  }

  /**
   * @param work plans on the draft, and returns the time from which new plans are next needed
   */
  private boolean transact(double now, Optional<DoubleSupplier> runningClock, DoubleSupplier work) {
    double ahead = lookahead(now);
    // The lookahead may shrink, but agents once taken for free must stay so.
    start = Math.max(start, now + ahead);
    DraftPlans draft = mode.draft();
    draft.beginCall(now, start);
    try {
      updateRanks();
      double wanted = work.getAsDouble();
      double next = ranking.hasWorkLeft() ? start + PolicyCaller.TICK : wanted;
      if (!draft.hasSteps()
          || mode.allowsLateness()
          || runningClock.map(DoubleSupplier::getAsDouble).orElse(now) <= start) {
        mode.commit(draft.takeSteps(), now);
        tasks.commit(state.events());
        nextCall = Math.max(now, next - ahead);
        caller.takeGivingWay().forEach(agent -> giveWay(agent, now));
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

  Map<Integer, Integer> destinations() {
    return caller.destinations();
  }

  PlanningMethod method() {
    return method;
  }

  double nextCall() {
    return nextCall;
  }

  double lookahead(double now) {
    return lookahead.at(now, services.lookahead(timing.lookahead()));
  }

  private void giveWay(int agent, double now) {
    if (state.plans().of(agent).hasTentative()) {
      new PlanWithdrawal(state, mode).withdrawAll(List.of(agent), "another robot goes first", now);
      passOnWithdrawals(now);
    }
  }

  /**
   * Fits the draft to where the robots are. The policy's memory lasts, if the policy can follow
   * that.
   */
  @SuppressWarnings("ReferenceEquality") // Networks are replaced, never changed.
  void revise(double now) {
    if (!policyKeepsMemory) {
      rebuild(now);
      return;
    }
    Network before = mode.draft().network();
    boolean floorChanged = mode.revise(now);
    caller.plansRetimed();
    if (floorChanged || before != mode.draft().network()) {
      caller.floorChanged();
    }
    nextCall = now;
    passOnWithdrawals(now);
  }

  private void updateRanks() {
    if (!ranking.update()) {
      return;
    }
    if (policyKeepsMemory) {
      caller.ranksChanged();
    } else {
      caller = new PolicyCaller(state, mode.draft(), random);
    }
  }

  /** Derives the draft and the policy's memory from the site's state again. */
  private void rebuild(double now) {
    caller = new PolicyCaller(state, mode.newDraft(now), random);
    nextCall = now;
    passOnWithdrawals(now);
  }

  private void askPolicy() {
    timing = Timing.USUAL;
    policyKeepsMemory = false;
    try {
      if (services.idOf(ServiceKind.DISPATCH) >= 0) {
        timing =
            services.call(
                ServiceKind.DISPATCH,
                DispatchPolicy.class,
                policy -> policy.timing(state.agents().size()));
        policyKeepsMemory =
            services.call(ServiceKind.DISPATCH, DispatchPolicy.class, DispatchPolicy::keepsMemory);
      }
    } catch (ProviderFault fault) {
      services.setAside(fault);
    }
  }
}
