package org.cplp.api.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.cplp.api.planning.Conflicts;
import org.cplp.api.planning.Network;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Commits the first steps of plans, so that the committed parts alone are a safe plan.
 *
 * <p>Suppose robot A's committed part ends on a vertex that robot B's committed part passes later.
 * A could not rest there. So A's next step is committed too, and that may affect a third robot.
 * This ends, since every whole plan ends where its robot can rest.
 */
public final class CommitRule {
  /** Plans that do not collide, each with a committed part and a tentative one. */
  @ConsumerType
  public interface Plans {
    boolean hasTentative(int agent);

    /**
     * Returns where the committed part ends. This and the next two are asked only before a
     * tentative step.
     */
    int endVertex(int agent);

    double arrival(int agent);

    /** Returns whether the agent could not rest there even if it were alone. */
    boolean mustGoOn(int agent);

    /** Commits the first tentative step. If that is a move, passes it to {@link #addMove}. */
    void commitNext(int agent);

    /** Hears that this many steps of the agent have been committed in a row. */
    default void committed(int agent, int steps) {}
  }

  private final Network network;
  private final Plans plans;

  // By vertex: until when committed moves make it unsafe, and whose move that is.
  private final double[] unsafeUntil;
  private final int[] unsafeBy;

  /** By vertex, the agent whose committed part ends there. */
  private final int[] endingAt;

  private final Deque<Integer> unsettled = new ArrayDeque<>();

  public CommitRule(Network network, Plans plans) {
    this.network = network;
    this.plans = plans;
    unsafeUntil = new double[network.roadmap().vertexCount()];
    unsafeBy = new int[unsafeUntil.length];
    endingAt = new int[unsafeUntil.length];
    clear();
  }

  /** Forgets all moves and agents. */
  public void clear() {
    Arrays.fill(unsafeUntil, Double.NEGATIVE_INFINITY);
    Arrays.fill(endingAt, -1);
    unsettled.clear();
  }

  /**
   * Takes note of where the agent's committed part ends. Call this whenever it gets tentative
   * steps.
   */
  public void watch(int agent) {
    if (plans.hasTentative(agent)) {
      endingAt[plans.endVertex(agent)] = agent;
    }
  }

  /** Takes in a committed move. */
  public void addMove(int agent, int edge, double departure) {
    Conflicts conflicts = network.conflicts();
    int place = network.placeOf(edge);
    // A row is sorted, so its vertices come first.
    for (int i = 0, n = conflicts.count(place);
        i < n && conflicts.other(place, i) < endingAt.length;
        i++) {
      int vertex = conflicts.other(place, i);
      double until = departure + conflicts.until(place, i);
      if (until > unsafeUntil[vertex]) {
        unsafeUntil[vertex] = until;
        unsafeBy[vertex] = agent;
      }
      if (endingAt[vertex] >= 0 && endingAt[vertex] != agent) {
        unsettled.add(endingAt[vertex]);
      }
    }
  }

  /**
   * Commits the agent's next steps, and whatever else it takes for all agents to be able to rest.
   */
  public void commit(int agent, int steps) {
    settle(agent, steps);
    while (!unsettled.isEmpty()) {
      settle(unsettled.removeFirst(), 0);
    }
  }

  private void settle(int agent, int leastSteps) {
    if (!plans.hasTentative(agent)) {
      return;
    }
    int left = plans.endVertex(agent);
    int steps = 0;
    for (; plans.hasTentative(agent) && (steps < leastSteps || !canRest(agent)); steps++) {
      plans.commitNext(agent);
    }
    if (steps > 0) {
      endingAt[left] = endingAt[left] == agent ? -1 : endingAt[left];
      watch(agent);
      plans.committed(agent, steps);
    }
  }

  private boolean canRest(int agent) {
    int vertex = plans.endVertex(agent);
    boolean passedLater =
        unsafeBy[vertex] != agent
            && unsafeUntil[vertex] > plans.arrival(agent) + Conflicts.TOLERANCE;
    return !passedLater && !plans.mustGoOn(agent);
  }
}
