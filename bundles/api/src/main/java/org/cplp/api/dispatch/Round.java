package org.cplp.api.dispatch;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Supplier;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Traffic;
import org.cplp.api.planning.Verdict;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What a {@link DispatchPolicy} may see and do in one planner call. Use it only during the call.
 *
 * <p>Each planning method asks a planner, checks its proposal, and keeps it if it is safe. Later
 * methods see what earlier ones planned. The site commits all of it when the policy returns. A
 * method throws an {@link IllegalArgumentException} if the task does not wait, or the agent cannot
 * serve it.
 */
@ProviderType
public interface Round {
  /** Returns the plans as they stand. */
  Traffic traffic();

  /**
   * Returns the tasks that need planning, highest priority first. The blocked ones are included.
   */
  List<WaitingTask> waitingTasks();

  /** Returns how many tasks need planning. */
  int waitingCount();

  /** Returns the jobs that are begun, but not planned to their end. */
  List<WaitingTask> carriedTasks();

  /** Returns whether the agent needs a new plan now, to keep it from standing still. */
  boolean isFree(int agent);

  /** Returns how many agents are available: free, and carrying no job. */
  int availableCount();

  /** Returns the first available agent from this number on, wrapping round; -1 if there is none. */
  int nextAvailable(int from);

  /** Returns when the next busy agent may become free; infinite if none is busy. */
  double nextPlanEnd();

  /** Returns whether the roadmap has a route from each of the task's stops to the next. */
  boolean hasRoute(WaitingTask task);

  /** Returns whether the agent may take the task, and has a route to its next stop. */
  boolean canServe(int agent, WaitingTask task);

  /** Returns the agents that can serve the task, earliest arrival first. */
  Arrivals arrivals(WaitingTask task);

  /**
   * Asks the assignment service, and returns an agent or -1 for each task. Nothing is planned. An
   * agent that is not free is the best one to wait for.
   */
  int[] assign(List<WaitingTask> tasks);

  /**
   * Plans the whole task for the agent, and moves other agents aside where needed. If no plan is
   * found, the task is blocked with the reason. This is all the planning that a simple policy
   * needs.
   */
  boolean serve(WaitingTask task, int agent);

  /** Asks the prioritized planner for the whole task. */
  Verdict planPrioritized(WaitingTask task, int agent, Budget budget);

  /**
   * Asks the short planner for a step toward the task or, with an infinite horizon, for all of it.
   */
  Verdict planShort(WaitingTask task, int agent, double horizon, Budget budget);

  /** Asks the clearing planner for the whole task. The effort is 1 at first, and 3 at most. */
  Verdict planClearing(WaitingTask task, int agent, int effort, Budget budget);

  /** Asks the short planner to take an agent toward a vertex, for no task. */
  Verdict moveToward(int agent, int vertex, double horizon, Budget budget);

  /** Asks the short planner to take an agent to the nearest other place to rest, for no task. */
  Verdict stepAside(int agent, double horizon, Budget budget);

  /** Tells the user that the task cannot be done for now, and why. Planning it lifts the block. */
  void block(WaitingTask task, String reason);

  /** Returns the reason for a task that no agent has a route to. */
  String whyNoRoute(WaitingTask task);

  /** Returns the reason for a task that these agents were tried for in vain. */
  String whyNoPlan(WaitingTask task, List<Integer> tried, Verdict verdict);

  /**
   * Sets the time from which the next call's plans should begin; infinity waits for a change.
   * Without this, the site calls when the next agent becomes free, and each second while tasks
   * wait.
   */
  void callAgainAt(double time);

  /**
   * Returns the policy's state for this site, which may keep this round. The site may drop the
   * state between two calls; {@code create} then makes it again.
   */
  <T> T memory(Class<T> type, Supplier<T> create);

  /**
   * Tells the listener what has changed since this was last called. With a new memory, every
   * waiting task and every free agent counts as a change.
   */
  void takeChanges(ChangeListener listener);

  /** Returns the site's seeded random numbers. */
  Random random();

  /** Returns the seconds that short plans should cover, if the user has set that. */
  OptionalDouble horizon();

  /** Returns the search steps that the user allows, if the user has set that. */
  OptionalInt budget();
}
