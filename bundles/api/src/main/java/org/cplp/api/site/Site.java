package org.cplp.api.site;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.DoubleSupplier;
import org.cplp.api.execution.Progress;
import org.cplp.api.model.Agent;
import org.cplp.api.model.InvalidInputException;
import org.cplp.api.model.Task;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One fleet on one roadmap. Safe for any thread. Times are seconds on the site's clock.
 *
 * <p>A method that refuses its arguments throws an {@link InvalidInputException}, and changes
 * nothing.
 *
 * <p>The first part of each plan is <em>binding</em>, and is always driven. The rest is
 * <em>tentative</em>. A change to the site withdraws the tentative parts that it affects.
 *
 * <p>A site keeps only what lies ahead. For the history, record what its listeners hear. They have
 * heard of a change by the time the method that made it returns, unless a listener called it.
 */
@ProviderType
public interface Site extends AutoCloseable {
  /**
   * Queues a task without waiting for the planner, and returns its number; numbers count from 0. A
   * release in the past counts as now.
   *
   * <p>A job may come {@linkplain Task#after after} jobs that are unfinished, or among the last
   * 20,000 that have finished. The site refuses any other id.
   */
  int submit(Task task);

  /**
   * Cancels a task, unless its first stop has been reached. Binding moves are still driven. By
   * precedence a stop counts as reached once it is released, and a job that a halted robot carries
   * can be cancelled.
   *
   * @return when the agent that was on its way is free, or now; empty if it was not cancelled
   */
  OptionalDouble cancel(int task);

  /**
   * Puts a robot on a vertex, now, and returns its number. The name may be that of a retired robot
   * that has left. That robot's record is then {@linkplain SiteListener#agentRenamed renamed}, and
   * the jobs that wait for it pass to the new one.
   *
   * @throws InvalidInputException if the name is taken, or another robot's binding plan comes too
   *     near
   */
  int addAgent(String name, int vertex);

  /**
   * The same for a robot with a type, a heading or a charge. It joins now, whatever its {@code
   * joins} says.
   */
  int addAgent(Agent agent);

  /**
   * Gives a robot no more work, and returns when its plan ends. A job that it has not begun goes to
   * another robot, if one can take it. Its place counts as free from then. By precedence that is at
   * once, so it must have no released step left.
   *
   * @throws InvalidInputException if it is retired already, or its job is not planned to the end
   */
  double retireAgent(int agent);

  /** Closes or reopens edges for new moves, and returns when the last binding move leaves them. */
  double setClosed(Set<Integer> edges, boolean closed);

  /**
   * Moves the clock forward, making on this thread every call that falls due. Calls take no time.
   */
  void advanceTo(double time);

  /**
   * Plans on a thread of the site's own, by a clock that runs by itself, until the site is closed.
   * A call that ends after its plans should have begun is discarded and made again further ahead.
   *
   * @param clock the site's time; it must never run backward
   */
  void follow(DoubleSupplier clock);

  /** Stops or resumes planning. Committed plans run on, and tasks are still taken. */
  void setPaused(boolean paused);

  /**
   * Stops or resumes the whole fleet. Stopping withdraws every tentative step, and nothing is
   * planned until the fleet is resumed. Binding steps are still driven, so this is no emergency
   * stop.
   *
   * @return when the last binding move should end
   */
  double setStopped(boolean stopped);

  /**
   * By the clock, stops or resumes one robot. It drives its binding steps, and others are then
   * planned round it. By precedence, use {@link Progress#halt}.
   *
   * @return when its last binding move ends
   */
  double setHeld(int agent, boolean held);

  /**
   * Gives a job another priority, and pins it to a robot or to none. Listeners {@linkplain
   * SiteListener#taskAmended hear of it}.
   *
   * @return false if there is no such job, or it is too late: its first stop is binding
   */
  boolean amend(int task, double priority, OptionalInt agent);

  /** Returns what each robot is doing now. It waits for a planner call that is under way. */
  Outlook outlook();

  /**
   * Switches to the provider with this name at the next call; an empty name takes a choice back.
   */
  void choose(ServiceKind kind, String name);

  /** Lists the installed providers, and which of them this site uses. */
  List<ServiceInfo> services();

  SiteStatus status();

  /** Answers at once, even while a planner call is under way. */
  Health health();

  /**
   * Completes with the cause if the thread of {@link #follow} dies. Nothing more is planned then.
   * Actions that depend on it run on that thread.
   */
  CompletionStage<Throwable> failure();

  /**
   * Returns where to report what the robots do.
   *
   * @throws IllegalStateException unless the site runs {@linkplain Settings#withPrecedence by
   *     precedence}
   */
  Progress progress();

  void addListener(SiteListener listener);

  void removeListener(SiteListener listener);

  @Override
  void close();
}
