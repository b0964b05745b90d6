package org.cplp.orchestrator.internal.execution;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cplp.api.execution.Step;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;

/** Who stands on each vertex, and the moves on each edge that are not done. */
final class Claims {
  /** An agent's move that is not done. */
  static final class Claim {
    private final int agent;
    private final Step step;
    private boolean released;

    Claim(int agent, Step step) {
      this.agent = agent;
      this.step = step;
    }

    Step step() {
      return step;
    }

    void release() {
      released = true;
    }
  }

  private final Network network;
  private final int[] standing;
  private final Map<Integer, List<Claim>> moves = new HashMap<>();
  private final BitSet claimed = new BitSet();

  Claims(Network network) {
    this.network = network;
    standing = new int[network.roadmap().vertexCount()];
    Arrays.fill(standing, -1);
  }

  void stand(int agent, int vertex) {
    standing[vertex] = agent;
  }

  void add(Claim claim) {
    if (claim.step.isMove()) {
      int place = placeOf(claim.step);
      moves.computeIfAbsent(place, absent -> new ArrayList<>(2)).add(claim);
      claimed.set(place);
    }
  }

  void finish(Claim claim) {
    if (claim.step.isMove()) {
      int place = placeOf(claim.step);
      List<Claim> here = requireNonNull(moves.get(place));
      here.remove(claim);
      if (here.isEmpty()) {
        moves.remove(place);
        claimed.clear(place);
      }
      standing[claim.step.source()] = -1;
      stand(claim.agent, claim.step.target());
    }
  }

  /** Returns an agent that the step must wait for, or -1. */
  int predecessorOf(Claim claim) {
    return claim.step.isMove()
        ? firstInWay(placeOf(claim.step), claim.agent, claim.step.begin())
        : -1;
  }

  boolean isUnclaimed(int vertex, int agent) {
    return firstInWay(vertex, agent, POSITIVE_INFINITY) < 0;
  }

  int holderOf(int vertex, int agent) {
    return firstInWay(vertex, agent, NEGATIVE_INFINITY);
  }

  /**
   * In a valid plan, whoever stands in the way or is released there also has a move planned
   * earlier. They are looked for all the same, so that safety does not rest on the plan.
   */
  private int firstInWay(int place, int agent, double plannedBefore) {
    Conflicts conflicts = network.conflicts();
    for (int i = 0, n = conflicts.count(place); i < n; i++) {
      int other = conflicts.other(place, i);
      if (other < standing.length) {
        if (standing[other] >= 0 && standing[other] != agent) {
          return standing[other];
        }
      } else if (claimed.get(other)) {
        for (Claim rival : requireNonNull(moves.get(other))) {
          if (rival.agent != agent && (rival.released || rival.step.begin() < plannedBefore)) {
            return rival.agent;
          }
        }
      }
    }
    return -1;
  }

  private int placeOf(Step move) {
    return network.placeOf(network.roadmap().edgeBetween(move.source(), move.target()));
  }
}
