package org.cplp.api.dispatch;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Supplier;
import org.cplp.api.execution.Step;
import org.cplp.api.planning.Budget;
import org.osgi.annotation.versioning.ProviderType;

/** What a {@link WindowPlanner} is asked for. Use it only during the call, and on its thread. */
@ProviderType
public interface WindowRequest {
  /** Returns the time from which this window's moves are wanted. */
  double start();

  /** Returns the seconds that a typical move takes, as a unit for the planner's own figures. */
  double moveSeconds();

  /** Returns the goals, at most one for each agent. The one that was set last comes last. */
  List<Goal> goals();

  /**
   * Returns the agent's moves and stops that earlier calls have committed, and may not be over.
   * {@linkplain org.cplp.api.planning.Traffic#isByPrecedence By precedence}, they are just those
   * that it has not yet done.
   */
  List<Step> committedSteps(int agent);

  /**
   * Has the agent's tentative steps withdrawn when this call is over, with those of the agents that
   * would then run into it. That frees a robot that waits behind one that stands.
   */
  void withdraw(int agent);

  /** Asks the guidance service what each edge costs, and applies the roadmap's cost factors. */
  double[] edgeCosts(Flows flows);

  /** Lets the improver service work on the window, if there is such a service. */
  void improve(Window window, Budget budget);

  /**
   * Says for how many seconds the agent has come no nearer to its goal. If that grows long, another
   * planner gets the task. Where a planner does not say, the site goes by travel times.
   */
  void setStalled(int agent, double seconds);

  /**
   * Returns the seconds left, on the site's clock, until this call's plans would be too late. It is
   * empty on a simulated clock, where calls take no time.
   */
  OptionalDouble secondsLeft();

  /** Returns the search steps that the user allows, if the user has set that. */
  OptionalInt budget();

  /** Returns the site's seeded random numbers. */
  Random random();

  /**
   * Returns the planner's state for this site, which must not keep this request. The site may drop
   * the state between two calls. {@code create} then makes it again, and every goal is new.
   */
  <T> T memory(Class<T> type, Supplier<T> create);
}
