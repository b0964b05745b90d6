package org.cplp.orchestrator.internal.plans;

import java.util.Arrays;

/**
 * How much slower than the rest of the fleet a robot or a lane has lately been. What slows all
 * robots alike changes no decision, and a difference that may be chance counts as none.
 */
public final class LearnedPace {
  // The weight of the newest move in each mean.
  private static final double FLEET_WEIGHT = 0.01;
  private static final double ROBOT_WEIGHT = 0.05;
  private static final double LANE_WEIGHT = 0.05;

  /** A lane counts as driven this often with no loss, so that one slow move does not mark it. */
  private static final double USUAL_MOVES = 3;

  /** A smaller share of the planned time is no difference. */
  private static final double LEAST_SHARE = 0.25;

  /** One move counts for at most this many times its planned duration. */
  private static final double SLOWEST = 6;

  /** Seconds in which a slow lane is half forgotten, so that robots try it again. */
  private static final double HALF_LIFE = 600;

  /** By agent, the time that its moves take over the planned; 0 until it has made one. */
  private double[] robots = {};

  // By edge: the seconds lost there, the moves that lost them, and the time of the last. Both sums
  // fade.
  private final double[] laneLosses;
  private final double[] laneMoves;
  private final double[] laneTimes;
  private double fleet = 1;
  private double latest;

  public LearnedPace(int edges) {
    laneLosses = new double[edges];
    laneMoves = new double[edges];
    laneTimes = new double[edges];
  }

  /** Takes note that a move took these seconds, from when the robot could begin it. */
  public void observe(int agent, int edge, double planned, double taken, double now) {
    if (planned <= 0) {
      return;
    }
    latest = now;
    double seconds = Math.min(taken, SLOWEST * planned);
    double ratio = Math.max(0, seconds - laneSeconds(edge, planned)) / planned;
    double kept = (1 - LANE_WEIGHT) * fading(edge);
    laneLosses[edge] = kept * laneLosses[edge] + seconds - fleet * factor(agent) * planned;
    laneMoves[edge] = kept * laneMoves[edge] + 1;
    laneTimes[edge] = now;
    robots = agent < robots.length ? robots : Arrays.copyOf(robots, 2 * agent + 1);
    double robot = robots[agent] > 0 ? robots[agent] : fleet;
    robots[agent] = robot + ROBOT_WEIGHT * (ratio - robot);
    fleet += FLEET_WEIGHT * (ratio - fleet);
  }

  /** Returns how many times longer than others the robot takes; at least 1. */
  public double factor(int agent) {
    double factor = agent < robots.length ? robots[agent] / fleet : 1;
    return factor > 1 + LEAST_SHARE ? factor : 1;
  }

  /** Returns the seconds that any robot loses on the edge. */
  public double laneSeconds(int edge, double planned) {
    double least = LEAST_SHARE * planned * fleet;
    if (laneLosses[edge] <= least * (laneMoves[edge] + USUAL_MOVES)) {
      return 0;
    }
    double seconds = laneLosses[edge] / (laneMoves[edge] + USUAL_MOVES / fading(edge));
    return seconds > least ? seconds / fleet : 0;
  }

  /** Returns the seconds that this robot is expected to lose on the edge. */
  public double lostSeconds(int agent, int edge, double planned) {
    return (factor(agent) - 1) * planned + laneSeconds(edge, planned);
  }

  private double fading(int edge) {
    return StrictMath.pow(0.5, (latest - laneTimes[edge]) / HALF_LIFE);
  }
}
