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
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Waypoint;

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

  /** By lift, the cabin where it was last left, and when. */
  private final Map<Integer, Waypoint> liftsLeft = new HashMap<>();

  private final double opened;

  /**
   * @param lookahead no step begins this soon after its release, unless it was planned to
   */
  LateRobots(Roadmap roadmap, double meanDelay, double lookahead, long seed, double opened) {
    this.opened = opened;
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
      double ready =
          Math.max(Math.max(now, Math.min(step.begin(), now + lookahead)), liftArrival(step));
      double delay =
          step.isMove() && !roadmap.isBend(step.source())
              ? -meanDelay * StrictMath.log(1 - random.nextDouble())
              : 0;
      if (roadmap.facilities().entersLift(step.target(), step.source())) {
        liftsLeft.put(
            roadmap.facilities().liftAt(step.source()),
            new Waypoint(step.source(), ready + delay + step.duration()));
      }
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

  /** After a restart, a lift comes from the far end. */
  private double liftArrival(Step step) {
    Facilities facilities = roadmap.facilities();
    if (!facilities.entersLift(step.source(), step.target())) {
      return 0;
    }
    Lift lift = facilities.lifts().get(facilities.liftAt(step.target()));
    Waypoint left = liftsLeft.get(facilities.liftAt(step.target()));
    if (left != null) {
      return left.time() + facilities.rideSeconds(left.vertex(), step.target());
    }
    return opened
        + (opened > 0
            ? lift.seconds(0, lift.cabins().size() - 1)
            : lift.seconds(0, facilities.stopAt(step.target())));
  }
}
