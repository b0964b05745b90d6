package org.cplp.api.dispatch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.model.Stop;
import org.osgi.annotation.versioning.ProviderType;

/**
 * How a {@link DispatchPolicy} plans dense traffic. It gives agents goals, and has the {@link
 * WindowPlanner} move the fleet toward them, window by window. Use it only during a call.
 */
@ProviderType
public interface Windows {
  /** Returns why windows cannot be planned at this site now; empty if they can. */
  List<String> whyNot();

  /** Returns the seconds that a typical move takes. */
  double moveSeconds();

  /**
   * Makes the task's next stop the agent's goal, in place of any other. Setting the same goal again
   * changes nothing. The agent is then {@linkplain Round#setUnderWay under way}. Once the stop is
   * served, set its next goal or clear this one.
   */
  void setGoal(int agent, WaitingTask task);

  /**
   * Makes a stop that belongs to no task the agent's goal, in place of any other. That may be a
   * charger, or a place to wait. Setting the same one again changes nothing until it is served.
   * From then on the agent has no goal, and moves only to make way.
   *
   * <p>An agent that is under way stays so, and keeps its task's head start. {@link #setGoal} sends
   * it on to that task.
   *
   * @param stop in any layer
   * @throws IllegalArgumentException if the agent has no route to the stop, or may not rest there
   */
  void setDetour(int agent, Stop stop);

  /** Returns whether the agent has a {@linkplain #setDetour detour} that is not yet served. */
  boolean isOnDetour(int agent);

  /**
   * Takes the agent's goal away until another is set. It moves only to make way, but stays under
   * way.
   */
  void suspendGoal(int agent);

  /**
   * Returns the charging that the agent needs before the first of these stops, so that it can serve
   * all of them. That allows for the detours of dense traffic, and asks the charging policy how
   * much to take. It is empty if the agent needs none, or if no charger would help.
   *
   * @param stops at least one, in any layer
   * @param spareMetres what the agent should have left at each charger, where its range allows
   * @param queueSeconds by charger in the first layer, for how long others have booked it
   */
  Optional<ChargerVisit> chargingBefore(
      int agent, List<Stop> stops, double spareMetres, Map<Integer, Double> queueSeconds);

  /** Leaves the agent with no goal. It moves only to make way, and is no longer under way. */
  void clearGoal(int agent);

  /**
   * Plans the window that starts at this time, which must not be before the traffic's start.
   *
   * @return when the next window should start
   */
  double plan(double start);

  /** Returns for how many seconds, as of the last window, the agent has come no nearer its goal. */
  double stalledFor(int agent);

  /** Clears all goals, and drops the planner's memory. Call this when traffic has thinned out. */
  void end();
}
