package org.cplp.api.site;

import java.util.List;
import java.util.Map;
import java.util.Set;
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
  /** Waypoints were added to an agent's plan for good: committed or, by precedence, driven. */
  default void planExtended(int agent, List<Waypoint> waypoints) {}

  /** By precedence, a robot's steps have changed. Store this before telling a real robot. */
  default void itineraryChanged(int agent, Itinerary itinerary) {}

  /** By precedence, this many steps of each of these agents were withdrawn before their release. */
  default void plansWithdrawn(Map<Integer, Integer> steps, String cause) {}

  /** A task was planned, blocked, cancelled or completed. */
  default void taskChanged(int task, TaskState state) {}

  /** A robot was added; {@link Agent#joins} says when. */
  default void agentJoined(int number, Agent agent) {}

  /** A robot gets no more work, and leaves the site at this time. */
  default void agentRetired(int agent, double leaves) {}

  /** A retired robot goes by a new name, because the robot that joins next takes its old one. */
  default void agentRenamed(int agent, String name) {}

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
}
