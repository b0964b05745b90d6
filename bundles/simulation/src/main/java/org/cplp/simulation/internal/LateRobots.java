package org.cplp.simulation.internal;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.SplittableRandom;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Roadmap;

/**
 * Robots that drive their released steps at the planned speed, but set off late on every move. A
 * curve counts as one move.
 */
final class LateRobots {
  /** The robot will have done this many steps at that time. */
  record Report(double time, int agent, long done) {}

  private final PriorityQueue<Report> reports =
      new PriorityQueue<>(Comparator.comparingDouble(Report::time).thenComparingInt(Report::agent));
  private final Map<Integer, Long> begun = new HashMap<>();
  private final Roadmap roadmap;
  private final Random random;
  private final double meanDelay;
  private final double lookahead;

  /**
   * @param lookahead no step begins this soon after its release, unless it was planned to
   */
  LateRobots(Roadmap roadmap, double meanDelay, double lookahead, long seed) {
    this.roadmap = roadmap;
    this.meanDelay = meanDelay;
    this.lookahead = lookahead;
    // Neighbouring seeds would otherwise begin with nearly the same numbers.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** Begins the robot's current step, unless it is on that already. */
  void follow(int agent, Itinerary itinerary, double now) {
    if (!itinerary.base().isEmpty() && begun.getOrDefault(agent, 0L) <= itinerary.done()) {
      Step step = itinerary.base().get(0);
      double ready = Math.max(now, Math.min(step.begin(), now + lookahead));
      double delay =
          step.isMove() && !roadmap.isBend(step.source())
              ? -meanDelay * StrictMath.log(1 - random.nextDouble())
              : 0;
      begun.put(agent, itinerary.done() + 1);
      reports.add(new Report(ready + delay + step.duration(), agent, itinerary.done() + 1));
    }
  }

  /** Drops the step that the robot is on. */
  void stop(int agent) {
    reports.removeIf(report -> report.agent() == agent);
    begun.remove(agent);
  }

  double nextReport() {
    return reports.isEmpty() ? POSITIVE_INFINITY : reports.element().time();
  }

  Report takeReport() {
    return reports.remove();
  }
}
