package org.cplp.api.model;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.List;
import java.util.OptionalInt;

/** Work for the fleet. Times are seconds on the site's clock. */
public sealed interface Task permits Visit, Job {
  /** Returns when the planner may first know of the task. */
  double release();

  /** Returns the stops in the order they are served; never empty. */
  List<Stop> stops();

  /** Returns the only agent that may serve the task, if it is pinned. */
  default OptionalInt agent() {
    return OptionalInt.empty();
  }

  /** Returns the user's weight: higher is more important, and 0 is ordinary. */
  default double priority() {
    return 0;
  }

  /** Returns when the task should be complete; infinite where there is no deadline. */
  default double deadline() {
    return POSITIVE_INFINITY;
  }

  /** Returns the user's name for the task; empty where it has none. */
  default String id() {
    return "";
  }

  /** Returns the ids of the jobs that must be complete before this task is released. */
  default List<String> after() {
    return List.of();
  }

  /** Returns the types of robot that may serve the task; empty if any may. */
  default List<String> types() {
    return List.of();
  }
}
