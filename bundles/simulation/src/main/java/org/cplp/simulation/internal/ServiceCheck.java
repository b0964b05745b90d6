package org.cplp.simulation.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Visit;
import org.cplp.api.model.Waypoint;

/** Holds what a plan claims about its tasks against its waypoints. */
final class ServiceCheck {
  private static final double TOLERANCE = GeometricVerifier.TOLERANCE;

  /** An agent works on a job from its first stop to the end of its last. */
  private record Engagement(int task, int agent, double from, double until) {}

  private final Instance instance;
  private final Plan plan;
  private final double[] releases;

  ServiceCheck(Instance instance, Plan plan) {
    this.instance = instance;
    this.plan = plan;
    releases = plan.releaseTimes(instance);
  }

  void run() throws Violation {
    List<Engagement> jobs = new ArrayList<>();
    for (int number = 0; number < plan.tasks().size(); number++) {
      Task task = instance.tasks().get(number);
      TaskState claim = plan.tasks().get(number);
      boolean completed = claim.status() == TaskState.Status.COMPLETED;
      if (completed && task instanceof Visit visit && claim.stopTimes().isEmpty()) {
        checkVisited(number, visit);
      } else if (completed || !claim.stopTimes().isEmpty()) {
        double end = checkStops(number, task, claim);
        if (task instanceof Job) {
          jobs.add(new Engagement(number, claim.agent().getAsInt(), claim.stopTimes().get(0), end));
        }
      }
    }
    jobs.sort(
        Comparator.comparingInt(Engagement::agent)
            .thenComparingDouble(Engagement::from)
            .thenComparingDouble(Engagement::until));
    for (int i = 1; i < jobs.size(); i++) {
      Engagement earlier = jobs.get(i - 1);
      Engagement later = jobs.get(i);
      if (earlier.agent() == later.agent() && later.from() < earlier.until() - TOLERANCE) {
        throw new Violation(
            name(later.agent())
                + " starts task "
                + later.task()
                + " at time "
                + Violation.number(later.from())
                + ", before it has finished task "
                + earlier.task());
      }
    }
  }

  /** Returns when the task's last stop is over; infinite if it is not served. */
  private double checkStops(int number, Task task, TaskState claim) throws Violation {
    List<Stop> stops = task.stops();
    int claimed = claim.stopTimes().size();
    if (claim.agent().isEmpty()) {
      throw new Violation("task " + number + " is served by no agent");
    }
    int agent = claim.agent().getAsInt();
    if (task.agent().orElse(agent) != agent) {
      throw new Violation(
          "task "
              + number
              + " is pinned to "
              + name(task.agent().getAsInt())
              + " but served by "
              + name(agent));
    }
    if (!task.types().isEmpty() && !task.types().contains(instance.agents().get(agent).type())) {
      throw new Violation(
          "task "
              + number
              + " is only for "
              + String.join(" or ", task.types())
              + ", but is served by "
              + name(agent));
    }
    if (claimed > stops.size()
        || (claimed < stops.size() && claim.status() == TaskState.Status.COMPLETED)) {
      throw new Violation(
          "task " + number + " has " + stops.size() + " stops, but the plan serves " + claimed);
    }
    double ready = task.release();
    if (claimed > 0
        && releases[number] > ready
        && claim.stopTimes().get(0) < releases[number] - TOLERANCE) {
      throw new Violation(
          "task "
              + number
              + " begins at time "
              + Violation.number(claim.stopTimes().get(0))
              + ", before the jobs that it comes after are complete");
    }
    for (int i = 0; i < claimed; i++) {
      double begin = claim.stopTimes().get(i);
      Stop stop = stops.get(i);
      if (!(begin >= ready - TOLERANCE)) {
        throw new Violation(
            "task "
                + number
                + " is served at "
                + place(stop.vertex())
                + " at time "
                + Violation.number(begin)
                + ", before time "
                + Violation.number(ready));
      }
      ready = begin + stop.dwell();
      if (!stays(agent, stop.vertex(), begin, ready)) {
        throw new Violation(
            "task "
                + number
                + ": "
                + name(agent)
                + " is not at "
                + place(stop.vertex())
                + " from time "
                + Violation.number(begin)
                + " to "
                + Violation.number(ready));
      }
    }
    return claimed == stops.size() ? ready : POSITIVE_INFINITY;
  }

  /** Other planners' files may say that a visit is completed, and no more. */
  private void checkVisited(int number, Visit visit) throws Violation {
    for (int agent = 0; agent < plan.paths().size(); agent++) {
      List<Waypoint> path = plan.paths().get(agent);
      for (Waypoint waypoint : path) {
        double time =
            Math.max(Math.max(waypoint.time(), visit.release()), plan.presenceOf(agent).from());
        if (waypoint.vertex() == visit.vertex() && stays(agent, visit.vertex(), time, time)) {
          return;
        }
      }
    }
    throw new Violation(
        "task "
            + number
            + ": no agent is at "
            + place(visit.vertex())
            + " at or after time "
            + Violation.number(visit.release()));
  }

  private boolean stays(int agent, int vertex, double from, double until) {
    Plan.Span present = plan.presenceOf(agent);
    if (from < present.from() - TOLERANCE || until > present.until() + TOLERANCE) {
      return false;
    }
    List<Waypoint> path = plan.paths().get(agent);
    // Edges of no length put several vertices at one instant, so look back over all of them.
    for (int i = lastAtOrBefore(path, from + TOLERANCE); i >= 0; i--) {
      if (path.get(i).vertex() == vertex && departure(path, i) >= until - TOLERANCE) {
        return true;
      }
      if (path.get(i).time() < from - TOLERANCE) {
        break;
      }
    }
    return false;
  }

  private static double departure(List<Waypoint> path, int index) {
    int last = index;
    while (last + 1 < path.size() && path.get(last + 1).vertex() == path.get(index).vertex()) {
      last++;
    }
    return last + 1 == path.size() ? POSITIVE_INFINITY : path.get(last).time();
  }

  private static int lastAtOrBefore(List<Waypoint> path, double time) {
    Comparator<Waypoint> neverEqual = (waypoint, key) -> waypoint.time() <= key.time() ? -1 : 1;
    return -Collections.binarySearch(path, new Waypoint(0, time), neverEqual) - 2;
  }

  private String name(int agent) {
    return "agent \"" + instance.agents().get(agent).name() + "\"";
  }

  private String place(int vertex) {
    return "\"" + instance.roadmap().name(vertex) + "\"";
  }
}
