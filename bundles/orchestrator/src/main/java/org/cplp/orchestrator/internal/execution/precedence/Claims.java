package org.cplp.orchestrator.internal.execution.precedence;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.cplp.orchestrator.internal.plans.PlanStep;
import org.jspecify.annotations.Nullable;

/** Who stands on each vertex, and the moves on each edge that are not done. */
final class Claims {
  /** An agent's move that is not done. */
  private static final class Claim {
    final int agent;
    final PlanStep move;
    boolean released;

    Claim(int agent, PlanStep move) {
      this.agent = agent;
      this.move = move;
    }
  }

  /** The share of a move that may be driven, and the agent that keeps it from being more. */
  record Limit(double share, int leader) {
    static final Limit NONE = new Limit(1, -1);
  }

  /** Judges an agent that stands in the way, or has a move there that must lead by some seconds. */
  private interface InWay {
    boolean test(int agent, @Nullable PlanStep move, double lead);
  }

  private final Network network;
  private final EarlyRelease earlyRelease;

  /** A robot with a released move is not in here, since its move covers its vertex. */
  private final int[] standing;

  private final Map<Integer, List<Claim>> moves = new HashMap<>();
  private final BitSet claimed = new BitSet();

  Claims(Network network, EarlyRelease earlyRelease) {
    this.earlyRelease = earlyRelease;
    this.network = network;
    standing = new int[network.roadmap().vertexCount()];
    Arrays.fill(standing, -1);
  }

  /** Puts the agent on the vertex; an agent of -1 clears it. */
  void stand(int agent, int vertex) {
    standing[vertex] = agent;
  }

  void add(int agent, PlanStep step) {
    if (step.isMove()) {
      moves
          .computeIfAbsent(placeOf(step), absent -> new ArrayList<>(2))
          .add(new Claim(agent, step));
      claimed.set(placeOf(step));
    }
  }

  void release(int agent, PlanStep step) {
    if (step.isMove()) {
      claimOf(agent, step).released = true;
      if (standing[step.step().source()] == agent) {
        stand(-1, step.step().source());
      }
    }
  }

  void remove(int agent, PlanStep step) {
    if (step.isMove()) {
      List<Claim> here = requireNonNull(moves.get(placeOf(step)));
      here.remove(claimOf(agent, step));
      if (here.isEmpty()) {
        moves.remove(placeOf(step));
        claimed.clear(placeOf(step));
      }
    }
  }

  /**
   * Returns an agent that the step must wait for, or -1.
   *
   * @param leaders hears of the agents that are on a move in its way, but far enough ahead
   */
  int predecessorOf(int agent, PlanStep step, IntConsumer leaders) {
    if (!step.isMove()) {
      return -1;
    }
    return firstInWay(
        placeOf(step),
        agent,
        step.begin(),
        (other, move, lead) -> {
          boolean leads = move != null && earlyRelease.allows(other, move, step.edge(), lead);
          if (leads) {
            leaders.accept(other);
          }
          return !leads;
        });
  }

  /** Returns the share of a released move that the robots ahead have made safe. */
  Limit limitOf(int agent, PlanStep step) {
    Limit[] least = {Limit.NONE};
    firstInWay(
        placeOf(step),
        agent,
        step.begin(),
        (other, move, lead) -> {
          if (move != null && move.begin() < step.begin()) {
            double share = earlyRelease.safeShare(other, move, step.edge(), lead);
            least[0] = share < least[0].share() ? new Limit(share, other) : least[0];
          }
          return false;
        });
    return least[0];
  }

  /**
   * Returns another agent that stands, or is released to drive, too near the vertex; -1 if none.
   */
  int holderOf(int vertex, int agent) {
    return firstInWay(vertex, agent, Double.NEGATIVE_INFINITY, (other, move, lead) -> true);
  }

  /** Returns the other agents that stand too near the vertex, or have any move there. */
  List<Integer> agentsNear(int vertex, int agent) {
    List<Integer> agents = new ArrayList<>();
    firstInWay(vertex, agent, Double.POSITIVE_INFINITY, (other, move, lead) -> !agents.add(other));
    return agents;
  }

  /**
   * In a valid plan, whoever stands in the way or is released there also has a move planned
   * earlier. They are looked for all the same, so that safety does not rest on the plan.
   */
  private int firstInWay(int place, int agent, double plannedBefore, InWay counts) {
    Conflicts conflicts = network.conflicts();
    for (int i = 0, n = conflicts.count(place); i < n; i++) {
      int other = conflicts.other(place, i);
      if (other < standing.length) {
        if (standing[other] >= 0
            && standing[other] != agent
            && counts.test(standing[other], null, 0)) {
          return standing[other];
        }
      } else if (claimed.get(other)) {
        for (Claim rival : requireNonNull(moves.get(other))) {
          if (rival.agent != agent
              && (rival.released || rival.move.begin() < plannedBefore)
              && counts.test(rival.agent, rival.move, -conflicts.from(place, i))) {
            return rival.agent;
          }
        }
      }
    }
    return -1;
  }

  private Claim claimOf(int agent, PlanStep move) {
    return requireNonNull(moves.get(placeOf(move))).stream()
        .filter(claim -> claim.agent == agent && claim.move.equals(move))
        .findFirst()
        .orElseThrow();
  }

  private int placeOf(PlanStep move) {
    return network.placeOf(move.edge());
  }
}
