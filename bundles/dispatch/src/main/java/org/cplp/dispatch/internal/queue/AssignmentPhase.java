package org.cplp.dispatch.internal.queue;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import org.cplp.api.dispatch.Round;
import org.cplp.api.dispatch.WaitingTask;
import org.cplp.api.planning.Traffic;

/** Offers the tasks that a change may affect to the assignment, and files its answers. */
public final class AssignmentPhase {
  private static final int MAX_REMATCHES = 3;

  private final Round round;
  private final Traffic traffic;
  private final TaskQueues queues;
  private final Backlog backlog;

  public AssignmentPhase(Round round, TaskQueues queues) {
    this.round = round;
    this.queues = queues;
    traffic = round.traffic();
    backlog = queues.backlog();
  }

  /**
   * Returns the pairs to plan now, highest priority first. A task for a busy agent is earmarked.
   */
  public List<Assignment> assignTasks(boolean isDense) {
    int unclaimedBefore = backlog.unclaimedCount();
    NavigableSet<WaitingTask> offer = backlog.takeOffer();
    List<Assignment> pairs = new ArrayList<>();
    for (Iterator<WaitingTask> tasks = offer.iterator(); tasks.hasNext(); ) {
      WaitingTask task = tasks.next();
      if (task.boundAgent() >= 0 && needsNoMatching(task, isDense)) {
        tasks.remove();
        if (!round.canServe(task.boundAgent(), task)) {
          if (task.isCarried()) {
            queues.setBack(task);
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
          || queues.isWaitingForLoadedAgent(pair.task())) {
        backlog.unclaim(pair.task());
      } else {
        queues.setBack(pair.task());
      }
    }
    if (backlog.unclaimedCount() < unclaimedBefore) {
      queues.setMadeProgress(true);
    }
    return pairs;
  }

  /**
   * In dense traffic, asking about a pinned task would cost a search of the roadmap for nothing.
   */
  private boolean needsNoMatching(WaitingTask bound, boolean isDense) {
    int agent = bound.boundAgent();
    if (bound.isCarried() || !isDense) {
      return bound.isCarried();
    }
    return round.isFree(agent)
        ? backlog.unclaimedCount() == 0
            && backlog.isOnlyOneBound(bound)
            && round.canServe(agent, bound)
        : traffic.endTime(agent) < Double.POSITIVE_INFINITY;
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
}
