package org.cplp.api.site;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.cplp.api.dispatch.PlanningMethod;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.model.Agent;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Hears what happens at a site, in order and under no lock; it may call the site. It runs on the
 * thread that plans, so it should be quick. What it throws is logged and shown in the site's {@link
 * Health}, and planning goes on.
 */
@ConsumerType
public interface SiteListener {
  /**
   * Waypoints were added to an agent's plan for good. By the clock, that is when they become
   * binding, some seconds before they are driven. By precedence, it is when they have been driven.
   */
  default void planExtended(int agent, List<Waypoint> waypoints) {}

  /**
   * By the clock, this is now the tentative part of the agent's plan. Its waypoints come again by
   * {@link #planExtended} as they become binding, unless they are withdrawn first.
   */
  default void tentativePlanChanged(int agent, List<Waypoint> waypoints) {}

  /** By precedence, a robot's steps have changed. Store this before telling a real robot. */
  default void itineraryChanged(int agent, Itinerary itinerary) {}

  /** This many tentative steps of each of these agents were withdrawn. */
  default void plansWithdrawn(Map<Integer, Integer> steps, String cause) {}

  /** A task was planned, blocked, cancelled or completed. */
  default void taskChanged(int task, TaskState state) {}

  /** A job now has this priority, and is pinned to this robot or to none. */
  default void taskAmended(int task, double priority, OptionalInt agent) {}

  /** A robot was added; {@link Agent#joins} says when. */
  default void agentJoined(int number, Agent agent) {}

  /** A robot gets no more work, and leaves the site at this time. */
  default void agentRetired(int agent, double leaves) {}

  /** A retired robot goes by a new name, because the robot that joins next takes its old one. */
  default void agentRenamed(int agent, String name) {}

  /** From this time on, the site plans by this method. */
  default void methodChanged(PlanningMethod method, double time) {}

  /** The site has switched to this provider. */
  default void serviceChanged(ServiceInfo provider) {}

  /** A plug-in or a listener threw this. A {@link #notice} has named it. */
  default void plugInThrew(Throwable thrown) {}

  /** These edges, and no others, are now closed. */
  default void closedEdgesChanged(Set<Integer> edges) {}

  /** What was reported since the last checkpoint is whole: it can be stored and resumed from. */
  default void checkpoint(double time) {}

  /** A planner call took this much wall time; a discarded one committed nothing. */
  default void callEnded(double seconds, boolean discarded) {}

  /** Something an operator should know, such as a plug-in that was set aside. */
  default void notice(String message) {}

  /**
   * For a robot that turns slowly or has a battery, reports its condition where its binding or
   * driven path ends.
   */
  default void conditionChanged(int agent, RobotCondition condition) {}
}
