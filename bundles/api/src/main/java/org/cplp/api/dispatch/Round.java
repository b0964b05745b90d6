package org.cplp.api.dispatch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Supplier;
import org.cplp.api.execution.Step;
import org.cplp.api.planning.Arrivals;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Route;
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

  /**
   * Returns whether the agent may take the task, and has a route to its next stop. On a site with
   * types, it must also be able to drive all the task's legs, with the chargers that there are.
   */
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

  /** Notes which task goes before all others. Unlike {@link #memory}, the site never drops this. */
  void setPrioritized(WaitingTask task);

  /** Returns that task, while it is planned to its end and not yet done. */
  Optional<WaitingTask> prioritized();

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

  /**
   * Takes an agent to a vertex for no task. Other agents make way, and it charges on the way if it
   * must.
   */
  Verdict sendTo(int agent, int vertex, Budget budget);

  /**
   * Asks the charging policy below which charge the agent should top up. That is 0 if it has no
   * battery.
   */
  double topUpBelow(int agent);

  /** Asks the short planner to take an agent to the nearest other place to rest, for no task. */
  Verdict stepAside(int agent, double horizon, Budget budget);

  /**
   * Returns whether the policy may {@link #extend} plans itself. It may not where the user has
   * chosen a planner plug-in or a horizon, or where robots run by precedence.
   */
  boolean allowsOwnPlanning();

  /**
   * Returns the agent's moves and stops that earlier calls have committed, and that may not be
   * over.
   */
  List<Step> committedSteps(int agent);

  /**
   * Appends routes that the policy has planned itself. They are checked together, so they may rely
   * on each other. A collision is the policy's fault, and sets it aside.
   *
   * @param served for some of the routes' agents, the task whose next stop the route serves
   */
  void extend(List<Route> routes, Map<Integer, WaitingTask> served);

  /**
   * Says that the policy is taking the agent to this task, a few moves at a time. Such an agent is
   * not free, and is not offered to the assignment. Operators see which task it is.
   */
  void setUnderWay(int agent, WaitingTask task);

  /** Ends {@link #setUnderWay}. The agent is free at once, unless it is in a long stop. */
  void clearUnderWay(int agent);

  /**
   * Tells the user by which method the policy plans, until this is called again. Without it, the
   * site shows the policy's name. Listeners hear of each change, so leave passing counts out of the
   * texts.
   */
  void setMethod(PlanningMethod method);

  /** Returns the means to plan dense traffic with the window planner service. */
  Windows windows();

  /** Asks the guidance service what each edge costs, and applies the roadmap's cost factors. */
  double[] edgeCosts(Flows flows);

  /** Lets the improver service work on the window, if there is such a service. */
  void improve(Window window, Budget budget);

  /**
   * Returns the seconds left, on the site's clock, until this call's plans would be too late. It is
   * empty on a simulated clock, where calls take no time.
   */
  OptionalDouble secondsLeft();

  /**
   * Has the agent's tentative steps withdrawn when this call is over, so that another can go first.
   * Its tasks then wait again, and the next call follows at once. Binding steps stay.
   */
  void withdrawTail(int agent);

  /**
   * Has the three planners asked only for the next stop of a job that has more stops than this. It
   * holds for as long as the memory lasts. Without it, they are asked for all the stops that are
   * left.
   */
  void planByLegsAbove(int stops);

  /**
   * Returns the first stops of the tasks that were released last, newest first; a few thousand at
   * most.
   */
  int[] recentTaskVertices();

  /** Returns what the user wants idle robots to do. */
  Idle idle();

  /** Tells the user that the task cannot be done for now, and why. Planning it lifts the block. */
  void block(WaitingTask task, String reason);

  /**
   * Tells the user what the policy keeps the task waiting for, such as {@code for its turn at
   * "pack"}. The task is not blocked. The cause is shown while the task waits, until it is set to
   * the empty string or the memory is dropped.
   */
  void explainWait(WaitingTask task, String cause);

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
