package org.cplp.dispatch.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cplp.api.dispatch.ChangeListener;
import org.cplp.api.dispatch.Idle;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.model.Stop;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.api.planning.RouteSearch;
import org.cplp.api.planning.Traffic;
import org.cplp.api.planning.Verdict;
import org.cplp.dispatch.internal.idle.Parking;
import org.cplp.dispatch.internal.idle.Spreading;
import org.jspecify.annotations.Nullable;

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

  /** A job with more stops is planned a leg at a time, so that no one waits out the whole of it. */
  private static final int MOST_STOPS_AT_ONCE = 2;

  private final Round round;
  private final Traffic traffic;
  private final Backlog backlog;
  private final Retries retries;
  private final KnownWaits waits;
  private final PostponedTasks postponed = new PostponedTasks();
  private final Optional<Spreading> spreading;
  private final Optional<Parking> parking;

  /** The pairs that another agent's tail may be withdrawn for. They come first in the next call. */
  private final List<Assignment> givenWay = new ArrayList<>();

  /** Agents that lost their tails, and may have been left on a bend. */
  private final Set<Integer> withdrawn = new LinkedHashSet<>();

  /** Present while traffic is dense. */
  private Optional<WindowPhases> windows = Optional.empty();

  private CallBudget budget;
  private Optional<WaitingTask> prioritized;
  private double prioritizedUntil;
  private boolean madeProgress;

  // The last network that was looked at, and whether windows suit it.
  private @Nullable Network judged;
  private boolean suitsWindows;

  DefaultPhases(Round round, Supplier<Optional<RouteSearch>> search) {
    this.round = round;
    traffic = round.traffic();
    backlog = new Backlog(round, this::underWayCount);
    retries = new Retries(round, this::isWaitingForLoadedAgent);
    waits = new KnownWaits(round, search);
    spreading = round.idle() == Idle.SPREAD ? Optional.of(new Spreading(round)) : Optional.empty();
    parking = Parking.of(round);
    round.planByLegsAbove(MOST_STOPS_AT_ONCE);
    prioritized = round.prioritized();
    prioritizedUntil =
        prioritized.map(WaitingTask::completionTime).orElse(Double.NEGATIVE_INFINITY);
    budget = new CallBudget(0, traffic.travelTimes());
  }

  @Override
  public void taskChanged(WaitingTask task) {
    waits.taskChanged(task);
    postponed.remove(task);
    if (!task.isWaiting()) {
      parking.ifPresent(Parking::siteChanged);
    }
    if (prioritized.equals(Optional.of(task)) && !task.isWaiting()) {
      prioritizedUntil =
          Math.min(
              prioritizedUntil,
              task.completionTime() < Double.POSITIVE_INFINITY ? task.completionTime() : 0);
    }
    if ((windows.isPresent() && windows.get().follow(task))
        || (task.isWaiting() && retries.holds(task))) {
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
    parking.ifPresent(places -> places.agentFreed(agent));
    spreading.ifPresent(Spreading::unsettle);
    backlog.newlyFree().add(agent);
  }

  @Override
  public void planExtended(int agent) {

    spreading.ifPresent(Spreading::unsettle);
    madeProgress = true;
    backlog.newlyFree().remove(agent);
    backlog.releaseEarmark(agent);
    retries.planChanged(agent);
  }

  @Override
  public void planWithdrawn(int agent) {
    withdrawn.add(agent);
    resumePostponed(Double.POSITIVE_INFINITY);
    retries.planChanged(agent);
  }

  @Override
  public void floorChanged() {
    windows.ifPresent(dense -> dense.floorChanged().forEach(this::taskChanged));
    resumePostponed(Double.POSITIVE_INFINITY);
    spreading.ifPresent(Spreading::unsettle);
    parking.ifPresent(Parking::siteChanged);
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
    resumePostponed(traffic.start());
    madeProgress = false;
  }

  /** Returns the phases for dense traffic, if it is dense. */
  Optional<WindowPhases> chooseMethod() {
    int demand =
        Math.min(
            traffic.agentCount(), traffic.agentCount() - round.availableCount() + backlog.demand());
    boolean dense =
        Density.isDense(demand, traffic, windows.isPresent())
            && (underWayCount() > 0 || !backlog.isEmpty())
            && round.allowsOwnPlanning()
            && windowsSuit();
    if (dense && windows.isEmpty()) {
      windows = Optional.of(new WindowPhases(round));
    } else if (!dense && windows.isPresent()) {
      WindowPhases left = windows.get();
      windows = Optional.empty();
      for (WaitingTask task : left.tasks()) {
        left.drop(task);
        taskChanged(task);
      }
      IntStream.range(0, traffic.agentCount()).forEach(withdrawn::add);
    }
    return windows;
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean windowsSuit() {
    if (judged != traffic.network()) {
      judged = traffic.network();
      suitsWindows = WindowPhases.suit(judged);
    }
    return suitsWindows;
  }

  /** Sends the free agents to tasks. That takes no search, so it goes on until none is left. */
  void sendAgents(WindowPhases dense) {
    if (!hasPrioritizedPair() && round.availableCount() > 0 && overdueTime() <= traffic.start()) {
      WaitingTask task = backlog.highest().orElseThrow();
      Arrivals arrivals = round.arrivals(task);
      IntStream.generate(() -> arrivals.next(Double.POSITIVE_INFINITY))
          .takeWhile(agent -> agent >= 0)
          .filter(round::isFree)
          .findFirst()
          .ifPresent(
              agent -> {
                prioritized = Optional.of(task);
                prioritizedUntil = Double.POSITIVE_INFINITY;
                send(dense, new Assignment(task, agent));
              });
    }
    do {
      assignTasks().forEach(pair -> send(dense, pair));
    } while ((!backlog.newlyFree().isEmpty()
            || (backlog.hasUnreviewed() && !backlog.areAllAgentsBusy()))
        && budget.allows(1));
  }

  /** Hands the tasks that windows have failed to the clearing planner. */
  void takeOverStalledTasks(WindowPhases dense) {
    round.takeChanges(this);
    for (Assignment pair : dense.stalled()) {

      dense.drop(pair.task());
      setBack(pair.task());
    }
    // A station may have become busy since the agent was sent.
    for (Assignment pair : waits.siteHasLongStops() ? dense.heldUp() : List.<Assignment>of()) {
      double time = waits.timeToSend(pair);
      if (time > traffic.start()) {
        dense.drop(pair.task());
        postpone(pair, time);
      }
    }
  }

  private void send(WindowPhases dense, Assignment pair) {
    if (!WindowPhases.suit(pair, traffic)) {
      setBack(pair.task());
      return;
    }
    double time =
        OneWayTrips.shouldComeLater(round, pair)
            ? traffic.start() + IDLE_POLL
            : waits.timeToSend(pair);
    if (time > traffic.start()) {
      postpone(pair, time);
      return;
    }
    backlog.remove(pair.task());
    backlog.newlyFree().remove(pair.agent());
    backlog.releaseEarmark(pair.agent());
    dense.send(pair).ifPresent(this::taskChanged);
  }

  /** Plans the pairs that another agent has just given way to, before that one is planned again. */
  void planThoseGivenWay() {
    List<Assignment> pairs = List.copyOf(givenWay);
    givenWay.clear();
    for (Assignment pair : pairs) {
      if (pair.task().isWaiting() && backlog.contains(pair.task()) && round.hasRoute(pair.task())) {
        planIfStillWanted(pair, true);
      }
    }
  }

  void moveIdleAgents() {
    if (parking.isPresent()) {
      parking
          .get()
          .sendIdleAgents(
              agent -> !backlog.isEmpty() && backlog.newlyFree().contains(agent),
              () -> budget.allows(1) ? Optional.of(budget.forAttempt(1)) : Optional.empty());
      round.takeChanges(this);
    }
    // While tasks wait, idle agents would only add to the traffic.
    if (spreading.isPresent() && backlog.isEmpty() && budget.allows(1)) {
      spreading.get().moveIdleAgents(budget.forAttempt(FailedAttempts.MAX_EFFORT));
      round.takeChanges(this);
    }
  }

  private void postpone(Assignment pair, double until) {
    if (prioritized.equals(Optional.of(pair.task()))) {
      prioritizedUntil = Double.NEGATIVE_INFINITY;
    }
    madeProgress = true;
    backlog.remove(pair.task());
    postponed.add(pair.task(), Math.max(until, traffic.start() + TICK));
    if (round.isFree(pair.agent())) {
      backlog.newlyFree().add(pair.agent());
    }
  }

  private void resumePostponed(double time) {
    for (WaitingTask task : postponed.takeDue(time)) {
      taskChanged(task);
    }
  }

  private int underWayCount() {
    return windows.map(WindowPhases::count).orElse(0);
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
    for (Iterator<WaitingTask> tasks = offer.iterator(); tasks.hasNext(); ) {
      WaitingTask task = tasks.next();
      if (task.boundAgent() >= 0 && needsNoMatching(task)) {
        tasks.remove();
        if (!round.canServe(task.boundAgent(), task)) {
          if (task.isCarried()) {
            setBack(task);
          }
        } else if (round.isFree(task.boundAgent())) {
          pairs.add(new Assignment(task, task.boundAgent()));
        }
      }
    }
    if (offer.isEmpty() || backlog.areAllAgentsBusy()) {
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
        } else if (failures.continues(verdict)) {
          retries.continueLater(failures);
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
    double due = Math.min(retries.nextRetry(), postponed.nextTime());
    due = parking.isPresent() ? Math.min(due, parking.get().nextPlanningTime()) : due;
    double next =
        Math.max(
            soon,
            spreading.isPresent() && backlog.isEmpty()
                ? Math.min(due, spreading.get().nextPlanningTime())
                : due);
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

  /**
   * In dense traffic, asking about a pinned task would cost a search of the roadmap for nothing.
   */
  private boolean needsNoMatching(WaitingTask bound) {
    int agent = bound.boundAgent();
    if (bound.isCarried() || windows.isEmpty()) {
      return bound.isCarried();
    }
    return round.isFree(agent)
        ? backlog.unclaimedCount() == 0
            && backlog.isOnlyOneBound(bound)
            && round.canServe(agent, bound)
        : traffic.endTime(agent) < Double.POSITIVE_INFINITY;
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

  /** Plans the pair, unless it is better done later or by another agent. */
  private void plan(Assignment pair) {
    WaitingTask task = pair.task();
    if (OneWayTrips.shouldComeLater(round, pair)) {
      postpone(pair, traffic.endTime(pair.agent()) + IDLE_POLL);
      return;
    }
    if (!waits.siteHasLongStops()) {
      planNow(pair);
      return;
    }
    List<Stop> stops =
        task.task().stops().size() > MOST_STOPS_AT_ONCE
            ? task.stopsLeft().subList(0, 1)
            : task.stopsLeft();
    KnownWaits.Advice advice = waits.advise(pair, stops, budget.forAttempt(1));
    Assignment advised = new Assignment(task, advice.agent());
    if (advice.agent() != pair.agent() && round.isFree(pair.agent())) {
      backlog.newlyFree().add(pair.agent());
    }
    if (advice.notBefore() <= traffic.start()) {
      planNow(advised);
    } else {
      postpone(advised, advice.notBefore());
      if (advice.goesFirst()) {
        givenWay.add(advised);
      }
    }
  }

  private void planNow(Assignment pair) {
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
      round.setPrioritized(task);
      prioritized = Optional.of(task);
      prioritizedUntil = Math.min(task.completionTime(), traffic.endTime(pair.agent()));
    }
  }

  private FailedAttempts setBack(WaitingTask task) {
    if (prioritized.equals(Optional.of(task))) {
      prioritizedUntil = Double.NEGATIVE_INFINITY;
    }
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
