package org.cplp.simulation.internal.verify;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Job;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Stop;
import org.cplp.api.model.Task;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Visit;

/** Holds what a plan claims about its tasks against its waypoints. */
final class ServiceCheck {
  private static final double TOLERANCE = GeometricVerifier.TOLERANCE;

  /** An agent works on a job from its first stop to the end of its last. */
  private record Engagement(int task, int agent, double from, double until) {}

  private final Instance instance;
  private final Plan plan;
  private final double[] releases;
  private final List<List<Stay>> stays;
  private final List<Timeline<Stay>> timelines;

  /** By vertex, the last time at which any agent is there. Empty until a visit needs it. */
  private double[] lastVisited = {};

  ServiceCheck(Instance instance, Plan plan, List<List<Stay>> stays) {
    this.stays = stays;
    timelines = stays.stream().map(own -> new Timeline<>(own, Stay::departure)).toList();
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
    if (lastVisited.length == 0) {
      lastVisited = lastVisited();
    }
    if (lastVisited[visit.vertex()] >= visit.release()) {
      return;
    }
    throw new Violation(
        "task "
            + number
            + ": no agent is at "
            + place(visit.vertex())
            + " at or after time "
            + Violation.number(visit.release()));
  }

  private double[] lastVisited() {
    double[] last = new double[instance.roadmap().vertexCount()];
    Arrays.fill(last, Double.NEGATIVE_INFINITY);
    for (int agent = 0; agent < stays.size(); agent++) {
      Plan.Span present = plan.presenceOf(agent);
      for (Stay stay : stays.get(agent)) {
        double until = Math.min(stay.departure(), present.until()) + TOLERANCE;
        if (Math.max(stay.arrival(), present.from()) <= until) {
          last[stay.vertex()] = Math.max(last[stay.vertex()], until);
        }
      }
    }
    return last;
  }

  private boolean stays(int agent, int vertex, double from, double until) {
    Plan.Span present = plan.presenceOf(agent);
    if (from < present.from() - TOLERANCE || until > present.until() + TOLERANCE) {
      return false;
    }
    // Edges of no length put several vertices at one instant, so look at all of them.
    for (Stay stay : timelines.get(agent).from(until - TOLERANCE)) {
      if (stay.arrival() > from + TOLERANCE) {
        break;
      }
      if (stay.vertex() == vertex && stay.departure() >= until - TOLERANCE) {
        return true;
      }
    }
    return false;
  }

  private String name(int agent) {
    return "agent \"" + instance.agents().get(agent).name() + "\"";
  }

  private String place(int vertex) {
    return "\"" + instance.roadmap().name(vertex) + "\"";
  }
}
