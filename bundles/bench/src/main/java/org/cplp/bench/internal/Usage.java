package org.cplp.bench.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Instance;
import org.cplp.api.model.Plan;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.TaskState;
import org.cplp.api.model.Waypoint;
import org.cplp.api.simulation.Run;

/** How a run has used its robots, lanes, lifts and chargers, up to its last completion. */
final class Usage {
  private static final int LISTED = 5;

  private final Instance instance;
  private final Roadmap roadmap;
  private final Plan plan;
  private final double span;

  // Seconds of use, by name.
  private final Map<String, Double> lanes = new TreeMap<>();
  private final Map<String, Double> lifts = new TreeMap<>();
  private final Map<String, Double> chargers = new TreeMap<>();
  private double driving;

  Usage(Instance instance, Run run) {
    this.instance = instance;
    roadmap = instance.roadmap();
    plan = run.plan();
    span = run.summary().completed() == 0 ? 0 : run.summary().makespan();
    for (List<Waypoint> path : plan.paths()) {
      for (int i = 0; i < path.size(); i++) {
        count(
            path.get(i),
            i + 1 < path.size() ? path.get(i + 1) : new Waypoint(path.get(i).vertex(), span));
      }
    }
  }

  /** Returns the share of the robots' time in which they drive or ride. */
  double driving() {
    return driving / (span * plan.paths().size());
  }

  /** Returns the share of their time from a job's first stop to its end. */
  double onJobs() {
    return IntStream.range(0, plan.tasks().size())
            .filter(task -> plan.tasks().get(task).status() == TaskState.Status.COMPLETED)
            .mapToDouble(
                task ->
                    plan.tasks().get(task).completionTime(instance.tasks().get(task))
                        - plan.tasks().get(task).stopTimes().get(0))
            .sum()
        / (span * plan.paths().size());
  }

  /** Returns the busiest of each kind, with the share of the time in which a robot is there. */
  List<Map<String, Object>> busiest() {
    return Stream.of(
            Map.entry("lane", lanes), Map.entry("lift", lifts), Map.entry("charger", chargers))
        .flatMap(
            kind ->
                kind.getValue().entrySet().stream()
                    .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                    .limit(LISTED)
                    .map(
                        used ->
                            Map.<String, Object>of(
                                "kind",
                                kind.getKey(),
                                "name",
                                used.getKey(),
                                "occupied",
                                used.getValue() / span)))
        .toList();
  }

  private void count(Waypoint from, Waypoint to) {
    double seconds = Math.min(span, to.time()) - from.time();
    if (seconds <= 0) {
      return;
    }
    Facilities facilities = roadmap.facilities();
    int lift = Math.max(facilities.liftAt(from.vertex()), facilities.liftAt(to.vertex()));
    boolean moves = from.vertex() != to.vertex();
    driving += moves ? seconds : 0;
    if (lift >= 0) {
      lifts.merge(facilities.lifts().get(lift).id(), seconds, Double::sum);
    } else if (moves) {
      lanes.merge(
          roadmap.name(Math.min(from.vertex(), to.vertex()))
              + " – "
              + roadmap.name(Math.max(from.vertex(), to.vertex())),
          seconds,
          Double::sum);
    } else if (facilities.isCharger(from.vertex())) {
      chargers.merge(roadmap.name(from.vertex()), seconds, Double::sum);
    }
  }
}
