package org.cplp.orchestrator.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Verdict;
import org.cplp.api.site.ServiceKind;

/**
 * The default profile's phases. An agent is given a task when it comes free, and is then planned to
 * the end of it, or not moved at all; so no robot dithers or is left holding half a job.
 */
final class DefaultDispatcher implements Dispatcher {
  private static final double LOOKAHEAD = 0.25;
  private static final int BASE_STEPS = 400_000;
  private static final int STEPS_PER_VERTEX = 4;

  /** Seconds after which the highest task is prioritized, whatever the assignment thinks of it. */
  private static final double PATIENCE = 120;

  /** Seconds between offers to idle agents while there is work that none of them took. */
  private static final double IDLE_POLL = 1;

  /** The first planner asked gets this fraction of an attempt; the clearing planner the rest. */
  private static final int FIRST_PLANNER_DIVISOR = 4;

  private static final int MAX_REMATCHES = 3;

  private final Workspace workspace;
  private final Schedule schedule;
  private final Roster roster;
  private final Proposals proposals;
  private final Backlog backlog;
  private final Retries retries;
  private CallBudget budget;
  private double prioritizedUntil = NEGATIVE_INFINITY;
  private boolean madeProgress;

  DefaultDispatcher(Workspace workspace) {
    this.workspace = workspace;
    schedule = workspace.schedule();
    roster = workspace.roster();
    proposals = new Proposals(workspace, this);
    backlog = new Backlog(workspace);
    retries = new Retries(workspace);
    budget = new CallBudget(0, schedule.travelTimes());
  }

  @Override
  public double lookahead() {
    return workspace.lineup().lookahead(LOOKAHEAD);
  }

  @Override
  public void admit(TaskEntry entry) {
    if (entry.setback != null) {
      retries.restore(entry);
    } else if (workspace.brokenLeg(entry) >= 0) {
      retries.add(entry);
    } else {
      backlog.add(entry);
    }
  }

  @Override
  public void forget(TaskEntry entry) {
    backlog.remove(entry);
    retries.forget(entry);
  }

  @Override
  public void planChanged(int agent) {
    madeProgress = true;
    retries.planChanged(agent);
    TaskEntry earmarked = backlog.earmarkOf(agent);
    if (earmarked != null) {
      backlog.unclaim(earmarked);
      backlog.review(earmarked);
    }
    // A short planner from a plug-in may stop in the middle of a job.
    TaskEntry carried = workspace.ledger().carriedBy(agent);
    if (carried != null && carried.setback == null) {
      backlog.add(carried);
    }
  }

  @Override
  public void beginCall() {
    int vertices = schedule.network().roadmap().vertexCount();
    budget =
        new CallBudget(
            workspace.lineup().budget(BASE_STEPS + STEPS_PER_VERTEX * vertices),
            schedule.travelTimes());
    madeProgress = false;
  }

  @Override
  public boolean hasPrioritizedPair() {
    return prioritizedUntil > schedule.start() + Conflicts.TOLERANCE;
  }

  /** Serves an overdue task. Failing that, the first pair assigned becomes the prioritized one. */
  @Override
  public void planPrioritizedPair() {
    if (overdueTime() <= schedule.start() + Conflicts.TOLERANCE) {
      TaskEntry entry = backlog.highest().orElseThrow();
      int agent = workspace.arrivals(entry).next(POSITIVE_INFINITY);
      if (agent < 0) {
        setBack(entry);
      } else {
        plan(new Pair(entry, agent));
      }
    }
  }

  @Override
  public List<Pair> assignTasks() {
    int unclaimedBefore = backlog.unclaimedCount();
    NavigableSet<TaskEntry> offer = backlog.takeOffer();
    List<Pair> pairs = new ArrayList<>();
    for (TaskEntry carried : offer.stream().filter(TaskEntry::isCarried).toList()) {
      offer.remove(carried);
      if (roster.isFree(carried.boundAgent())) {
        pairs.add(new Pair(carried, carried.boundAgent()));
      }
    }
    if (roster.availableCount() == 0 && roster.isAnyBusy()) {
      return pairs;
    }
    for (Pair pair : match(offer)) {
      if (pair.agent() >= 0 && roster.isFree(pair.agent())) {
        pairs.add(pair);
      } else if (pair.agent() >= 0) {

        backlog.earmark(pair.entry(), pair.agent());
      } else if (workspace.arrivals(pair.entry()).next(POSITIVE_INFINITY) >= 0
          || isWaitingForLoadedAgent(pair.entry())) {
        backlog.unclaim(pair.entry());
      } else {
        setBack(pair.entry());
      }
    }
    madeProgress |= backlog.unclaimedCount() < unclaimedBefore;
    return pairs;
  }

  @Override
  public void extendPlans(List<Pair> pairs) {
    // The first pair is always planned, and retries come next, so that neither starves the other.
    for (int i = 0; i < pairs.size(); i++) {
      Pair pair = pairs.get(i);
      if (!pair.entry().isWaiting()) {
        roster.newlyFree().add(pair.agent());
      } else if ((i == 0 || budget.allows(1)) && workspace.canServe(pair.agent(), pair.entry())) {
        plan(pair);
      } else {
        backlog.review(pair.entry());
      }
      if (i == 0) {
        retryFailedTasks();
      }
    }
    if (pairs.isEmpty()) {
      retryFailedTasks();
    }
  }

  @Override
  public double nextPlanningTime() {
    double soon = schedule.start() + TICK;
    double next = Math.max(soon, retries.nextRetry());
    if (backlog.isEmpty()) {
      return next;
    }
    next = Math.min(next, roster.nextPlanEnd());
    next = Math.min(next, Math.max(soon, Math.max(overdueTime(), prioritizedUntil)));
    if (roster.availableCount() > 0 && backlog.unclaimedCount() > 0) {
      next = Math.min(next, madeProgress ? soon : schedule.start() + IDLE_POLL);
    }
    boolean hasMoreToOffer =
        backlog.hasUnreviewed() && (roster.availableCount() > 0 || !roster.isAnyBusy());
    return hasMoreToOffer || !roster.newlyFree().isEmpty() ? Math.min(next, soon) : next;
  }

  @Override
  public boolean answersEveryRelease() {
    return true;
  }

  /** Assigns the offer, widened by the tasks that were waiting for the agents it would take. */
  private List<Pair> match(NavigableSet<TaskEntry> offer) {
    for (int round = 0; ; round++) {
      List<TaskEntry> entries = List.copyOf(offer);
      int[] agents = new TaskOffer(workspace, entries).assign();
      List<Pair> pairs = new ArrayList<>(agents.length);
      for (int i = 0; i < agents.length; i++) {
        pairs.add(new Pair(entries.get(i), agents[i]));
        TaskEntry rival = backlog.earmarkOf(agents[i]);
        if (rival != null) {
          offer.add(rival);
        }
      }
      if (offer.size() == entries.size() || round == MAX_REMATCHES) {
        return pairs;
      }
    }
  }

  private void plan(Pair pair) {
    Budget attempt = budget.forAttempt(1);
    Budget first = attempt.part(attempt.remaining() / FIRST_PLANNER_DIVISOR);
    boolean prioritized = !hasPrioritizedPair();
    Verdict verdict =
        prioritized
            ? proposals.whole(ServiceKind.PRIORITIZED_PLANNER, pair, 1, first)
            : proposals.toward(
                pair, schedule.start() + workspace.lineup().horizon(POSITIVE_INFINITY), first);
    if (!verdict.isPlanned()) {
      verdict = proposals.whole(ServiceKind.CLEARING_PLANNER, pair, 1, attempt);
    }
    if (!verdict.isPlanned()) {
      setBack(pair.entry());
      Retries.setbackOf(pair.entry()).record(pair.agent(), verdict);
      roster.newlyFree().add(pair.agent());
    } else if (prioritized) {
      prioritizedUntil = pair.entry().completionTime();
    }
  }

  private void retryFailedTasks() {
    boolean first = true;
    for (Optional<TaskEntry> due = retries.due(); due.isPresent(); due = retries.due()) {
      TaskEntry entry = due.get();
      Setback setback = Retries.setbackOf(entry);
      if (!first && !budget.allows(setback.effort())) {
        return;
      }
      Budget attempt = budget.forAttempt(setback.effort());
      int agent = retries.nextAgent(entry);
      if (agent >= 0) {
        first = false;
        Verdict verdict =
            proposals.whole(
                ServiceKind.CLEARING_PLANNER, new Pair(entry, agent), setback.effort(), attempt);
        if (!verdict.isPlanned()) {
          setback.record(agent, verdict);
        }
      } else if (!budget.allows(1)) {
        return;
      }
    }
  }

  private void setBack(TaskEntry entry) {
    madeProgress = true;
    backlog.remove(entry);
    retries.add(entry);
  }

  /** An agent in the middle of a job is not on offer, but will be. */
  private boolean isWaitingForLoadedAgent(TaskEntry entry) {
    return workspace.ledger().carriers().stream()
        .anyMatch(
            carried ->
                carried.setback == null
                    && (entry.boundAgent() < 0 || entry.boundAgent() == carried.boundAgent()));
  }

  private double overdueTime() {
    return backlog
        .highest()
        .map(entry -> Math.min(entry.rank(), entry.admitted) + PATIENCE)
        .orElse(POSITIVE_INFINITY);
  }
}
