package org.cplp.api.driver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Progress;
import org.cplp.api.model.Job;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A driver's connection to its robots. One thread makes all calls, and none may block.
 *
 * <p>Talk to the robots in {@link #poll} alone, so that the last report of each is always current.
 */
@ConsumerType
public interface RobotLink extends AutoCloseable {
  /** Called every few milliseconds. Returns the reports that have changed, one for each robot. */
  List<RobotReport> poll();

  /**
   * The robot is to do the steps of the base that it has not done. Each itinerary extends the one
   * before, unless there was a {@link #hold} between them. The caller ends a wait, and a stay on a
   * charger. A ride in a lift comes once the cabin has arrived.
   */
  void send(String robot, Itinerary itinerary);

  /**
   * Tells of the steps that the site keeps space for while a robot is held. Send none of them. At
   * the start, they may have been sent before a restart, and still be on their way.
   */
  default void remind(String robot, Itinerary itinerary) {}

  /** Tells of the jobs whose stops are in the itinerary that is sent next, by their numbers. */
  default void setJobs(String robot, Map<Integer, Job> jobs) {}

  /**
   * Returns whether a report's position is never older than its count of steps. The site then frees
   * the space behind a robot before it has reached the next vertex.
   */
  default boolean hasFreshPositions() {
    return false;
  }

  /** Returns whether the robots obey {@link #setLimits}, so that they may follow one another. */
  default boolean keepsToLimits() {
    return false;
  }

  /**
   * Says how far along their bases these robots may drive, as {@link Progress#limits} does. It
   * comes before the poll that would send them there, and replaces all earlier limits.
   */
  default void setLimits(Map<String, Double> byRobot) {}

  /** Forget the robot's itinerary, and give it no further steps until the next is sent. */
  void hold(String robot);

  /**
   * The held robot is to drop the steps that it has. Report it as idle only once it has, and no
   * message that is still on its way can set it going again: the site then gives its space to
   * others.
   */
  void cancel(String robot);

  /** Pauses the robot where it is, or lets it go on and forgets what it has failed at. */
  void setPaused(String robot, boolean paused);

  /**
   * Ends a pause that the site made for a reason of its own, such as a door that had closed. The
   * robot's failures are not forgotten, since no operator has looked at them.
   */
  default void endPause(String robot) {
    setPaused(robot, false);
  }

  /** Returns the latest messages to and from the robot, oldest first. */
  default List<RobotMessage> messages(String robot) {
    return List.of();
  }

  /** Returns what the driver knows of the robot beyond its report. */
  default RobotCheck check(String robot) {
    return new RobotCheck(robot, Map.of(), List.of());
  }

  /** Returns why no robot can be reached, if that is so. */
  Optional<String> fault();

  @Override
  void close();
}
