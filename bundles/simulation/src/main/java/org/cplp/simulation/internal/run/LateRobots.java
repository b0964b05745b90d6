package org.cplp.simulation.internal.run;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.cplp.api.execution.Itinerary;
import org.cplp.api.execution.Position;
import org.cplp.api.execution.Step;
import org.cplp.api.model.Facilities;
import org.cplp.api.model.Lift;
import org.cplp.api.model.Roadmap;
import org.cplp.api.model.Waypoint;

/**
 * Robots that drive their released steps at the planned speed, but set off late on every move. A
 * curve counts as one move. A robot that has set off drives on to the next vertex, so one that
 * follows it keeps its distance.
 */
final class LateRobots {
  /** Seconds between the reports of a robot that is on a move. */
  private static final double REPORT_INTERVAL = 0.25;

  private static final int MOST_REPORTS = 200;

  /** The share that a robot reports as it sets off. */
  private static final double FIRST_SHARE = 1e-9;

  /** At that time the robot has done this many steps, and a share of the next. */
  record Report(double time, int agent, long done, double share) {
    boolean isDeparture() {
      return share == FIRST_SHARE;
    }
  }

  private record Move(Step step, double departure) {}

  private final Map<Integer, Move> moves = new HashMap<>();
  private final Set<Integer> underWay = new HashSet<>();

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
      if (step.isMove() && step.duration() > 0) {
        moves.put(agent, new Move(step, ready + delay));
        reports.add(new Report(ready + delay, agent, itinerary.done(), FIRST_SHARE));
      } else {
        reports.add(new Report(ready + delay + step.duration(), agent, itinerary.done() + 1, 0));
      }
    }
  }

  /** Starts a robot whose departure was reported. The site must have heard of that by now. */
  void drive(Report departure, double now) {
    Move move = new Move(requireNonNull(moves.get(departure.agent())).step(), now);
    moves.put(departure.agent(), move);
    reportNext(departure, move, now);
  }

  /** Drops the step that the robot is on, unless it has set off. */
  void stop(int agent) {
    if (!isUnderWay(agent)) {
      reports.removeIf(report -> report.agent() == agent);
      begun.remove(agent);
    }
  }

  boolean isUnderWay(int agent) {
    return underWay.contains(agent);
  }

  /** Returns where the robot is at the report, unless it is on a vertex. */
  Optional<Position> positionAt(Report report) {
    if (report.share() == 0) {
      return Optional.empty();
    }
    Step step = requireNonNull(moves.get(report.agent())).step();
    // A share must outlast the rounding of coordinates.
    double share = Math.max(report.share(), 1e-7);
    return Optional.of(
        new Position(
            roadmap.x(step.source())
                + share * (roadmap.x(step.target()) - roadmap.x(step.source())),
            roadmap.y(step.source())
                + share * (roadmap.y(step.target()) - roadmap.y(step.source()))));
  }

  double nextReport() {
    return reports.isEmpty() ? POSITIVE_INFINITY : reports.element().time();
  }

  Report takeReport() {
    Report report = reports.remove();
    if (report.share() == 0) {
      underWay.remove(report.agent());
    } else if (report.isDeparture()) {
      underWay.add(report.agent());
    } else {
      reportNext(report, requireNonNull(moves.get(report.agent())), report.time());
    }
    return report;
  }

  /** All robots report at the same ticks, and on a long move less often. */
  private void reportNext(Report last, Move move, double now) {
    double duration = move.step().duration();
    double interval = REPORT_INTERVAL * Math.ceil(duration / (MOST_REPORTS * REPORT_INTERVAL));
    double tick = interval * (Math.floor(now / interval + 0.01) + 1);
    double share = (tick - move.departure()) / duration;
    reports.add(
        share < 1 && share > FIRST_SHARE
            ? new Report(tick, last.agent(), last.done(), share)
            : new Report(move.departure() + duration, last.agent(), last.done() + 1, 0));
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
            : lift.seconds(0, facilities.cabinIndex(step.target())));
  }
}
