package org.cplp.orchestrator.internal.dispatch;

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
import org.cplp.orchestrator.internal.plans.DraftPlans;
import org.cplp.orchestrator.internal.tasks.FailedAttempts;
import org.cplp.orchestrator.internal.tasks.TaskEntry;

/**
 * The default profile's phases. An agent is given a task when it comes free, and is then planned to
 * the end of it, or not moved at all; so no robot dithers or is left holding half a job.
 */
public final class DefaultDispatcher implements Dispatcher {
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
  private final DraftPlans draft;
  private final FreeAgents freeAgents;
  private final ProposalChecker proposals;
  private final Backlog backlog;
  private final Retries retries;
  private CallBudget budget;
  private double prioritizedUntil = NEGATIVE_INFINITY;
  private boolean madeProgress;

  public DefaultDispatcher(Workspace workspace) {
    this.workspace = workspace;
    draft = workspace.draft();
    freeAgents = workspace.freeAgents();
    proposals = new ProposalChecker(workspace, this);
    backlog = new Backlog(workspace);
    retries = new Retries(workspace);
    budget = new CallBudget(0, draft.travelTimes());
  }

  @Override
  public double lookahead() {
    return workspace.services().lookahead(LOOKAHEAD);
  }

  @Override
  public void admit(TaskEntry entry) {
    if (entry.failures != null) {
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
    TaskEntry carried = workspace.tasks().carriedBy(agent);
    if (carried != null && carried.failures == null) {
      backlog.add(carried);
    }
  }

  @Override
  public void beginCall() {
    int vertices = draft.network().roadmap().vertexCount();
    budget =
        new CallBudget(
            workspace.services().budget(BASE_STEPS + STEPS_PER_VERTEX * vertices),
            draft.travelTimes());
    madeProgress = false;
  }

  @Override
  public boolean hasPrioritizedPair() {
    return prioritizedUntil > draft.start() + Conflicts.TOLERANCE;
  }

  /** Serves an overdue task. Failing that, the first pair assigned becomes the prioritized one. */
  @Override
  public void planPrioritizedPair() {
    if (overdueTime() <= draft.start() + Conflicts.TOLERANCE) {
      TaskEntry entry = backlog.highest().orElseThrow();
      int agent = workspace.arrivals(entry).next(POSITIVE_INFINITY);
      if (agent < 0) {
        setBack(entry);
      } else {
        plan(new Assignment(entry, agent));
      }
    }
  }

  @Override
  public List<Assignment> assignTasks() {
    int unclaimedBefore = backlog.unclaimedCount();
    NavigableSet<TaskEntry> offer = backlog.takeOffer();
    List<Assignment> pairs = new ArrayList<>();
    for (TaskEntry carried : offer.stream().filter(TaskEntry::isCarried).toList()) {
      offer.remove(carried);
      if (freeAgents.isFree(carried.boundAgent())) {
        pairs.add(new Assignment(carried, carried.boundAgent()));
      }
    }
    if (freeAgents.availableCount() == 0 && freeAgents.isAnyBusy()) {
      return pairs;
    }
    for (Assignment pair : match(offer)) {
      if (pair.agent() >= 0 && freeAgents.isFree(pair.agent())) {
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
  public void extendPlans(List<Assignment> pairs) {
    // The first pair is always planned, and retries come next, so that neither starves the other.
    for (int i = 0; i < pairs.size(); i++) {
      Assignment pair = pairs.get(i);
      if (!pair.entry().isWaiting()) {
        freeAgents.newlyFree().add(pair.agent());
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
    double soon = draft.start() + TICK;
    double next = Math.max(soon, retries.nextRetry());
    if (backlog.isEmpty()) {
      return next;
    }
    next = Math.min(next, freeAgents.nextPlanEnd());
    next = Math.min(next, Math.max(soon, Math.max(overdueTime(), prioritizedUntil)));
    if (freeAgents.availableCount() > 0 && backlog.unclaimedCount() > 0) {
      next = Math.min(next, madeProgress ? soon : draft.start() + IDLE_POLL);
    }
    boolean hasMoreToOffer =
        backlog.hasUnreviewed() && (freeAgents.availableCount() > 0 || !freeAgents.isAnyBusy());
    return hasMoreToOffer || !freeAgents.newlyFree().isEmpty() ? Math.min(next, soon) : next;
  }

  @Override
  public boolean answersEveryRelease() {
    return true;
  }

  /** Assigns the offer, widened by the tasks that were waiting for the agents it would take. */
  private List<Assignment> match(NavigableSet<TaskEntry> offer) {
    for (int round = 0; ; round++) {
      List<TaskEntry> entries = List.copyOf(offer);
      int[] agents = new TaskOffer(workspace, entries).assign();
      List<Assignment> pairs = new ArrayList<>(agents.length);
      for (int i = 0; i < agents.length; i++) {
        pairs.add(new Assignment(entries.get(i), agents[i]));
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

  private void plan(Assignment pair) {
    Budget attempt = budget.forAttempt(1);
    Budget first = attempt.part(attempt.remaining() / FIRST_PLANNER_DIVISOR);
    boolean prioritized = !hasPrioritizedPair();
    Verdict verdict =
        prioritized
            ? proposals.whole(ServiceKind.PRIORITIZED_PLANNER, pair, 1, first)
            : proposals.toward(
                pair, draft.start() + workspace.services().horizon(POSITIVE_INFINITY), first);
    if (!verdict.isPlanned()) {
      verdict = proposals.whole(ServiceKind.CLEARING_PLANNER, pair, 1, attempt);
    }
    if (!verdict.isPlanned()) {
      setBack(pair.entry());
      Retries.failuresOf(pair.entry()).record(pair.agent(), verdict);
      freeAgents.newlyFree().add(pair.agent());
    } else if (prioritized) {
      prioritizedUntil = pair.entry().completionTime();
    }
  }

  private void retryFailedTasks() {
    boolean first = true;
    for (Optional<TaskEntry> due = retries.due(); due.isPresent(); due = retries.due()) {
      TaskEntry entry = due.get();
      FailedAttempts failures = Retries.failuresOf(entry);
      if (!first && !budget.allows(failures.effort())) {
        return;
      }
      Budget attempt = budget.forAttempt(failures.effort());
      int agent = retries.nextAgent(entry);
      if (agent >= 0) {
        first = false;
        Verdict verdict =
            proposals.whole(
                ServiceKind.CLEARING_PLANNER,
                new Assignment(entry, agent),
                failures.effort(),
                attempt);
        if (!verdict.isPlanned()) {
          failures.record(agent, verdict);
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
    return workspace.tasks().carriers().stream()
        .anyMatch(
            carried ->
                carried.failures == null
                    && (entry.boundAgent() < 0 || entry.boundAgent() == carried.boundAgent()));
  }

  private double overdueTime() {
    return backlog
        .highest()
        .map(entry -> Math.min(entry.rank(), entry.admitted) + PATIENCE)
        .orElse(POSITIVE_INFINITY);
  }
}
