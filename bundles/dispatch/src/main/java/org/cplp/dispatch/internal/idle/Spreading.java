package org.cplp.dispatch.internal.idle;

import java.util.BitSet;
import org.cplp.api.dispatch.Round;
import org.cplp.api.model.Roadmap;
import org.cplp.api.planning.Budget;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.TimeField;
import org.cplp.api.planning.Traffic;

/**
 * Moves idle agents toward where work is likely. Each takes a short step at a time, and only one
 * that brings the fleet as a whole nearer to the next task. So they come to rest.
 */
public final class Spreading {
  /** Seconds between two looks at the idle agents. */
  private static final double PERIOD = 1;

  /** How many of the nearest places an agent may step to. */
  private static final int CANDIDATES = 14;

  /** A step must save the tasks near the agent this share of the time that the step takes. */
  private static final double LEAST_GAIN = 0.25;

  private final Round round;
  private final Traffic traffic;
  private double nextLook = Double.NEGATIVE_INFINITY;
  private boolean settled;
  private int lastAgent = -1;

  public Spreading(Round round) {
    this.round = round;
    traffic = round.traffic();
  }

  /** Takes note of a change that may call for other places. */
  public void unsettle() {
    settled = false;
  }

  /** Returns when it wants a call. */
  public double nextPlanningTime() {
    return settled ? round.nextPlanEnd() : nextLook;
  }

  public void moveIdleAgents(Budget budget) {
    if (settled || traffic.start() < nextLook - Conflicts.TOLERANCE) {
      return;
    }
    nextLook = traffic.start() + PERIOD;
    settled = true;
    int[] recent = round.recentTaskVertices();
    if (recent.length == 0 || round.availableCount() == 0) {
      return;
    }
    Coverage coverage =
        new Coverage(traffic, Demand.weights(traffic.network().roadmap(), recent), budget);
    // What was worked out for an agent no longer holds once a neighbour has moved.
    BitSet outdated = new BitSet();
    for (int left = round.availableCount(); left > 0 && round.availableCount() > 0; left--) {
      if (budget.isSpent()) {
        settled = false;
        return;
      }
      lastAgent = round.nextAvailable(lastAgent + 1);
      if (!outdated.get(lastAgent)
          && !isToppingUp(lastAgent)
          && step(lastAgent, coverage, outdated, budget)) {
        settled = false;
      }
    }
  }

  private boolean step(int agent, Coverage coverage, BitSet outdated, Budget budget) {
    Roadmap roadmap = traffic.network().roadmap();
    int origin = traffic.endVertex(agent);
    TimeField around = traffic.travelTimes().from(origin);
    int best = origin;
    double here = coverage.gain(agent, origin);
    double most = here;
    // Short steps are preferred, since a robot on the move cannot take a task or make way at once.
    double bestRate = 0;
    double ownLength = traffic.network().fleet().radius() / traffic.network().fleet().speed();
    for (int rank = 1, tried = 0; tried < CANDIDATES && around.nearest(rank) >= 0; rank++) {
      int vertex = around.nearest(rank);
      if (!roadmap.isBend(vertex) && roadmap.zone(vertex) == roadmap.zone(origin)) {
        tried++;
        double gain = isVacant(vertex, agent) ? coverage.gain(agent, vertex) : 0;
        double rate = (gain - here) / (around.time(vertex) + ownLength);
        if (rate > bestRate) {
          best = vertex;
          most = gain;
          bestRate = rate;
        }
      }
    }
    if (best == origin) {
      return false;
    }
    BitSet rivals = new BitSet();
    if (most - here <= LEAST_GAIN * coverage.shareOf(agent, rivals) * around.time(best)
        || !round
            .moveToward(agent, best, Double.POSITIVE_INFINITY, budget.part(budget.remaining() / 4))
            .isPlanned()) {
      return false;
    }
    outdated.or(rivals);
    return true;
  }

  /** Stepping toward work would only drain a robot that is about to charge, or that does. */
  private boolean isToppingUp(int agent) {
    return traffic.typeOf(agent).battery().isPresent()
        && (traffic.network().roadmap().facilities().isCharger(traffic.endVertex(agent))
            || traffic.charge(agent, traffic.start()) < round.topUpBelow(agent));
  }

  private boolean isVacant(int vertex, int agent) {
    double free = traffic.nextSafeTime(vertex, agent, traffic.start());
    return free < Double.POSITIVE_INFINITY
        && traffic.safeUntil(vertex, agent, free) == Double.POSITIVE_INFINITY;
  }
}
