package org.cplp.api.site;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What each robot is doing or waiting for, and when the planned tasks should be done. Unlike what
 * listeners hear, it includes tentative plans.
 *
 * @param robots by agent
 * @param tasks by number, those that a robot is on its way to or has planned stops of
 * @param standstill what all work waits for while the fleet is stopped or planning is paused; else
 *     empty
 * @param waits by number, what holds up the tasks that a robot could be working on, in words for an
 *     operator. Tasks that only wait for a robot to come free are not among them
 */
public record Outlook(
    double time,
    List<Activity> robots,
    Map<Integer, Forecast> tasks,
    String standstill,
    Map<Integer, String> waits) {
  public Outlook {
    robots = List.copyOf(robots);
    tasks = Map.copyOf(tasks);
    waits = Map.copyOf(waits);
  }

  /** Creates an outlook in which nothing holds up a task. */
  public Outlook(
      double time, List<Activity> robots, Map<Integer, Forecast> tasks, String standstill) {
    this(time, robots, tasks, standstill, Map.of());
  }

  /** What a robot is doing. */
  public enum State {
    DRIVING,
    /** It is at a stop of a job. */
    SERVING,
    TURNING,
    CHARGING,
    /** It stands, though it has somewhere to go. */
    WAITING,
    IDLE,
    /** It is paused, has a fault, or cannot be reached. */
    HALTED,
    RETIRED
  }

  /**
   * One robot.
   *
   * @param vertex where it stands, or last stood
   * @param task the task that it works on or waits to begin, or -1
   * @param cause why it stands, in words for an operator, such as {@code for "r7" to clear the lane
   *     from "A" to "B"}; empty if it does not
   * @param waitsOn the agent that it waits for, or -1
   * @param nextVertex where it drives next, or -1
   * @param charge from 0 to 1, as planned; absent if it has no battery
   */
  public record Activity(
      State state,
      int vertex,
      int task,
      String cause,
      int waitsOn,
      int nextVertex,
      OptionalDouble charge) {}

  /**
   * A task's robot.
   *
   * @param stopTimes when each stop begins, as far as they are planned
   * @param finish when it should be complete; an estimate if not all stops are planned
   */
  public record Forecast(int agent, List<Double> stopTimes, double finish) {
    public Forecast {
      stopTimes = List.copyOf(stopTimes);
    }
  }
}
