package org.cplp.dispatch.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import org.cplp.api.dispatch.ChangeListener;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Traffic;
import org.cplp.api.planning.Verdict;

/** The phases of the default policy, at one site. */
final class DefaultPhases implements ChangeListener {
  /** Seconds until the next call when one has run out of budget. */
  static final double TICK = 0.01;

  private static final int BASE_STEPS = 400_000;
  private static final int STEPS_PER_VERTEX = 4;

  /** Seconds after which the highest task is prioritized, whatever the assignment thinks of it. */
  private static final double PATIENCE = 120;

  /** Seconds between offers to idle agents while there is work that none of them took. */
  private static final double IDLE_POLL = 1;

  /** The first planner asked gets this fraction of an attempt; the clearing planner the rest. */
  private static final int FIRST_PLANNER_DIVISOR = 4;

  private static final int MAX_REMATCHES = 3;

  private final Round round;
  private final Traffic traffic;
  private final Backlog backlog;
  private final Retries retries;

  /** Agents that lost their tails, and may have been left on a bend. */
  private final Set<Integer> withdrawn = new LinkedHashSet<>();

  private CallBudget budget;
  private Optional<WaitingTask> prioritized = Optional.empty();
  private double prioritizedUntil = Double.NEGATIVE_INFINITY;
  private boolean madeProgress;

  DefaultPhases(Round round) {
    this.round = round;
    traffic = round.traffic();
    backlog = new Backlog(round);
    retries = new Retries(round);
    budget = new CallBudget(0, traffic.travelTimes());
  }

  @Override
  public void taskChanged(WaitingTask task) {
    if (task.isWaiting() && retries.holds(task)) {
      return;
    }
    backlog.remove(task);
    retries.forget(task);
    if (!task.isWaiting()) {
      return;
    }
    if (prioritized.equals(Optional.of(task))) {
      prioritizedUntil = Double.NEGATIVE_INFINITY;
    }
    if (task.isBlocked() || !round.hasRoute(task)) {
      retries.add(task);
    } else {
      backlog.add(task);
    }
  }

  @Override
  public void agentFreed(int agent) {
    backlog.newlyFree().add(agent);
  }

  @Override
  public void planExtended(int agent) {
    madeProgress = true;
    backlog.newlyFree().remove(agent);
    backlog.releaseEarmark(agent);
    retries.planChanged(agent);
  }

  @Override
  public void planWithdrawn(int agent) {
    withdrawn.add(agent);
    retries.planChanged(agent);
  }

  @Override
  public void floorChanged() {
    backlog.reviewAll();
    retries.retryAll();
    // A task may have lost its route, or its agent.
    for (WaitingTask task : backlog.all()) {
      if (task.isWaiting() && !round.hasRoute(task)) {
        setBack(task);
      }
    }
  }

  /** Begins a call. */
  void takeChanges() {
    budget =
        new CallBudget(
            round
                .budget()
                .orElse(BASE_STEPS + STEPS_PER_VERTEX * traffic.network().roadmap().vertexCount()),
            traffic.travelTimes());
    round.takeChanges(this);
    madeProgress = false;
  }

  /**
   * Makes a task that has waited long the prioritized one. Failing that, the first one assigned is.
   */
  void serveOverdueTask() {
    if (!hasPrioritizedPair() && overdueTime() <= traffic.start() + Conflicts.TOLERANCE) {
      WaitingTask task = backlog.highest().orElseThrow();
      int agent = round.arrivals(task).next(Double.POSITIVE_INFINITY);
      if (agent < 0) {
        setBack(task);
      } else {
        plan(new Assignment(task, agent));
      }
    }
  }

  /**
   * Returns the pairs to plan now, highest priority first. A task for a busy agent is earmarked.
   */
  List<Assignment> assignTasks() {
    int unclaimedBefore = backlog.unclaimedCount();
    NavigableSet<WaitingTask> offer = backlog.takeOffer();
    List<Assignment> pairs = new ArrayList<>();
    for (WaitingTask carried : offer.stream().filter(WaitingTask::isCarried).toList()) {
      offer.remove(carried);
      if (round.isFree(carried.boundAgent()) && round.canServe(carried.boundAgent(), carried)) {
        pairs.add(new Assignment(carried, carried.boundAgent()));
      } else if (!round.canServe(carried.boundAgent(), carried)) {
        setBack(carried);
      }
    }
    if (backlog.areAllAgentsBusy()) {
      return pairs;
    }
    for (Assignment pair : match(offer)) {
      if (pair.agent() >= 0 && round.isFree(pair.agent())) {
        pairs.add(pair);
      } else if (pair.agent() >= 0) {
        backlog.earmark(pair.task(), pair.agent());
      } else if (round.arrivals(pair.task()).next(Double.POSITIVE_INFINITY) >= 0
          || isWaitingForLoadedAgent(pair.task())) {
        backlog.unclaim(pair.task());
      } else {
        setBack(pair.task());
      }
    }
    madeProgress |= backlog.unclaimedCount() < unclaimedBefore;
    return pairs;
  }

  void planFirst(List<Assignment> pairs) {
    if (!pairs.isEmpty()) {
      planIfStillWanted(pairs.get(0), true);
    }
  }

  /** Plans as many of the other pairs as the budget allows. */
  void planOthers(List<Assignment> pairs) {
    for (int i = 1; i < pairs.size(); i++) {
      planIfStillWanted(pairs.get(i), false);
    }
  }

  /** Gives the clearing planner the tasks that have failed before and are due again. */
  void retryFailedTasks() {
    boolean first = true;
    for (Optional<FailedAttempts> due = retries.due(); due.isPresent(); due = retries.due()) {
      FailedAttempts failures = due.get();
      if (!first && !budget.allows(failures.effort())) {
        return;
      }
      Budget attempt = budget.forAttempt(failures.effort());
      int agent = retries.nextAgent(failures);
      if (agent >= 0) {
        first = false;
        Verdict verdict = round.planClearing(failures.task(), agent, failures.effort(), attempt);
        if (verdict.isPlanned()) {
          round.takeChanges(this);
        } else {
          failures.record(agent, verdict);
        }
      } else if (!budget.allows(1)) {
        return;
      }
    }
  }

  /** By precedence, a withdrawal can leave a robot in the middle of a curve. */
  void moveOffBends() {
    for (int agent : withdrawn) {
      if (traffic.network().roadmap().isBend(traffic.endVertex(agent))) {
        round.stepAside(agent, Double.POSITIVE_INFINITY, budget.forAttempt(1));
      }
    }
    if (!withdrawn.isEmpty()) {
      withdrawn.clear();
      round.takeChanges(this);
    }
  }

  double nextPlanningTime() {
    double soon = traffic.start() + TICK;
    double next = Math.max(soon, retries.nextRetry());
    if (backlog.isEmpty()) {
      return next;
    }
    next = Math.min(next, round.nextPlanEnd());
    next = Math.min(next, Math.max(soon, Math.max(overdueTime(), prioritizedUntil)));
    if (round.availableCount() > 0 && backlog.unclaimedCount() > 0) {
      next = Math.min(next, madeProgress ? soon : traffic.start() + IDLE_POLL);
    }
    boolean hasMoreToOffer = backlog.hasUnreviewed() && !backlog.areAllAgentsBusy();
    return hasMoreToOffer || !backlog.newlyFree().isEmpty() ? Math.min(next, soon) : next;
  }

  private boolean hasPrioritizedPair() {
    return prioritizedUntil > traffic.start() + Conflicts.TOLERANCE;
  }

  /** Assigns the offer, widened by the tasks that were waiting for the agents it would take. */
  private List<Assignment> match(NavigableSet<WaitingTask> offer) {
    for (int rematch = 0; ; rematch++) {
      List<WaitingTask> tasks = List.copyOf(offer);
      int[] agents = round.assign(tasks);
      List<Assignment> pairs = new ArrayList<>(agents.length);
      for (int i = 0; i < agents.length; i++) {
        pairs.add(new Assignment(tasks.get(i), agents[i]));
        WaitingTask rival = backlog.earmarkOf(agents[i]);
        if (rival != null) {
          offer.add(rival);
        }
      }
      if (offer.size() == tasks.size() || rematch == MAX_REMATCHES) {
        return pairs;
      }
    }
  }

  /** An earlier plan of this call may have served the task in passing, or moved the agent. */
  private void planIfStillWanted(Assignment pair, boolean whateverIsLeft) {
    if (!pair.task().isWaiting()) {
      backlog.newlyFree().add(pair.agent());
    } else if ((whateverIsLeft || budget.allows(1)) && round.canServe(pair.agent(), pair.task())) {
      plan(pair);
    } else {
      backlog.review(pair.task());
    }
  }

  private void plan(Assignment pair) {
    WaitingTask task = pair.task();
    Budget attempt = budget.forAttempt(1);
    Budget first = attempt.part(attempt.remaining() / FIRST_PLANNER_DIVISOR);
    boolean isPrioritized = !hasPrioritizedPair();
    Verdict verdict =
        isPrioritized
            ? round.planPrioritized(task, pair.agent(), first)
            : round.planShort(
                task,
                pair.agent(),
                traffic.start() + round.horizon().orElse(Double.POSITIVE_INFINITY),
                first);
    if (!verdict.isPlanned()) {
      verdict = round.planClearing(task, pair.agent(), 1, attempt);
    }
    if (!verdict.isPlanned()) {
      setBack(task).record(pair.agent(), verdict);
      backlog.newlyFree().add(pair.agent());
      return;
    }
    round.takeChanges(this);
    if (isPrioritized) {
      prioritized = Optional.of(task);
      prioritizedUntil = task.completionTime();
    }
  }

  private FailedAttempts setBack(WaitingTask task) {
    madeProgress = true;
    backlog.remove(task);
    return retries.add(task);
  }

  /** An agent in the middle of a job is not on offer, but will be. */
  private boolean isWaitingForLoadedAgent(WaitingTask task) {
    return round.carriedTasks().stream()
        .anyMatch(
            carried ->
                !retries.holds(carried)
                    && (task.boundAgent() < 0 || task.boundAgent() == carried.boundAgent()));
  }

  private double overdueTime() {
    return backlog
        .highest()
        .map(task -> Math.min(task.rank(), task.released()) + PATIENCE)
        .orElse(Double.POSITIVE_INFINITY);
  }
}
